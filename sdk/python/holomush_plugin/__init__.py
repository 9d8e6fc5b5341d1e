"""The Python SDK for binary plugins. A plugin's program calls `serve`."""

from ._event import EmitEvent, Event
from ._host import Host
from ._link import Declined, HostError
from ._serve import serve
from .gen.api import (
    Character,
    CommandCall,
    Entity,
    Exit,
    FileInfo,
    HttpOptions,
    HttpResponse,
    PluginCall,
    Room,
    Rule,
    ScheduledRun,
    SpeakOptions,
    Thing,
    Wording,
)

__all__ = [
    "Character",
    "CommandCall",
    "Declined",
    "EmitEvent",
    "Entity",
    "Event",
    "Exit",
    "FileInfo",
    "Host",
    "HostError",
    "HttpOptions",
    "HttpResponse",
    "PluginCall",
    "Room",
    "Rule",
    "ScheduledRun",
    "SpeakOptions",
    "Thing",
    "Wording",
    "serve",
]
