import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._link import Json


@dataclass(frozen=True)
class Event:
    """Something that happened."""

    id: str
    """A ULID. Ids sort in the order of the log."""
    stream: str
    """Where it happened, such as `location:` and a room's id."""
    type: str
    """Such as `say`, `pose`, `arrive` or `connect`."""
    timestamp: int
    """Unix time, in milliseconds."""
    actor_kind: str
    """Who caused it: `character`, `system` or `plugin`."""
    actor_id: str
    """A character's id, a plugin's name, or `system`."""
    payload: str
    """Its details, as JSON text."""

    @cached_property
    def data(self) -> dict[str, Any]:
        """The payload, decoded."""
        return dict(json.loads(self.payload))


@dataclass(frozen=True)
class EmitEvent:
    """An event to add, with the plugin as its actor. Players are shown the payload's `message`."""

    stream: str
    type: str
    payload: Json | None = None
