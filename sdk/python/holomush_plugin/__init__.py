"""The Python SDK for binary plugins. A plugin's program calls `serve`."""

from ._event import EmitEvent, Event
from ._host import Host
from ._link import Declined, HostError
from ._serve import serve
from .gen.api import Character, CommandCall, Exit, FileInfo, Room, Rule, SpeakOptions, Thing, Wording

__all__ = [
    "Character",
    "CommandCall",
    "Declined",
    "EmitEvent",
    "Event",
    "Exit",
    "FileInfo",
    "Host",
    "HostError",
    "Room",
    "Rule",
    "SpeakOptions",
    "Thing",
    "Wording",
    "serve",
]
