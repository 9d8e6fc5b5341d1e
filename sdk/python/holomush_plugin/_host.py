from collections.abc import Callable, Iterable, Mapping, Sequence
from threading import Lock
from typing import Any, Literal, NoReturn

import grpc

from ._event import EmitEvent, Event
from ._named import NamedHandlers, synchronous
from .gen import host_pb2 as pb
from .gen.api import CommandCall

EventHandler = Callable[[Event], Iterable[EmitEvent] | None]
CommandHandler = Callable[[CommandCall], None]
TimerHandler = Callable[[], None]


class Refused(BaseException):
    """Ends a command. Like SystemExit, it gets past `except Exception`."""


class Host(NamedHandlers):
    """The server, as a plugin sees it. Any thread may use it.

    A handler's calls take effect together when it returns, and not at all when it raises. A call
    from a thread of the plugin's own takes effect at once.
    """

    name: str
    """The plugin's name, from its manifest."""
    config: dict[str, Any]
    """The plugin's settings."""

    def __init__(self, channel: grpc.Channel) -> None:
        super().__init__(channel)
        self._listeners: list[tuple[str, EventHandler]] = []
        self._commands: dict[str, CommandHandler] = {}
        self._timers: dict[int, TimerHandler] = {}
        # Held from asking for a timer until its function is stored, so that it cannot be due first.
        self._timers_lock = Lock()

    def on(self, type: str) -> Callable[[EventHandler], EventHandler]:
        """Decorates a handler for the events of one type, or with `*` of all. Use it in `load`."""

        def add(handler: EventHandler) -> EventHandler:
            self._call("On", pb.OnRequest(type=type), pb.OnResponse)
            self._listeners.append((type, synchronous(handler)))
            return handler

        return add

    def command(
        self,
        name: str,
        *,
        help: str | None = None,
        usage: Sequence[str] = (),
        details: str | None = None,
        example: str | None = None,
        topic: str | None = None,
        aliases: Sequence[str] = (),
        switches: Mapping[str, str] | None = None,
        role: Literal["guest", "player", "builder", "wizard"] | None = None,
        speech: bool | None = None,
        near: str | None = None,
        power: str | None = None,
    ) -> Callable[[CommandHandler], CommandHandler]:
        """Decorates a command's handler. Use it in `load`. Its names must be free.

        :param help: One sentence.
        :param usage: One line for each form.
        :param details: More help.
        :param example: A line to try.
        :param topic: The heading that `help` lists it under. Default: Plugins.
        :param aliases: Other names.
        :param switches: Each switch, as in `+job/close`, with what it does.
        :param role: The least role that may use it. Default: guest.
        :param speech: True: the muted may not use it. False: they may. Default: they may, unless it
            then shows others something.
        :param near: A trait. The command exists only where the room, or a thing in it or carried,
            has that trait.
        :param power: A power that is needed as well as the role, such as `boards.manage`.
        """
        options = pb.CommandOptions(
            help=help,
            usage=[usage] if isinstance(usage, str) else usage,
            details=details,
            example=example,
            topic=topic,
            aliases=[aliases] if isinstance(aliases, str) else aliases,
            switches=switches,
            role=role,
            near=near,
            power=power,
            speech=speech,  # type: ignore[arg-type]  # The stub omits None, which means unset.
        )

        def add(handler: CommandHandler) -> CommandHandler:
            self._call("Command", pb.CommandRequest(name=name, options=options), pb.CommandResponse)
            self._commands[name.lower()] = synchronous(handler)
            return handler

        return add

    def wrap(
        self,
        name: str,
        *,
        fallback: Literal["proceed", "refuse"] | None = None,
        speech: bool | None = None,
    ) -> Callable[[CommandHandler], CommandHandler]:
        """Decorates a function that runs in place of a built-in command. Use it in `load`.

        The built-in command follows only if the function calls `proceed`.

        :param fallback: What becomes of the command if the function fails, or takes over 250 ms.
        :param speech: False: the muted may use it even when the function shows others something.
        """
        options = pb.WrapOptions(fallback=fallback)
        if speech is not None:
            options.speech = speech

        def add(handler: CommandHandler) -> CommandHandler:
            self._call("Wrap", pb.WrapRequest(name=name, options=options), pb.WrapResponse)
            self._commands[name.lower()] = synchronous(handler)
            return handler

        return add

    def after(self, seconds: float, handler: TimerHandler) -> int:
        """Calls a function once, later, and gives the timer for `cancel`."""
        synchronous(handler)
        with self._timers_lock:
            timer = self._call("After", pb.AfterRequest(seconds=seconds), pb.AfterResponse).result
            self._timers[timer] = handler
        return timer

    def every(self, seconds: float, handler: TimerHandler) -> int:
        """Calls a function again and again, and gives the timer for `cancel`.

        Each wait starts when the last call has ended.
        """
        synchronous(handler)
        with self._timers_lock:
            timer = self._call("Every", pb.EveryRequest(seconds=seconds), pb.EveryResponse).result
            self._timers[timer] = handler
        return timer

    def refuse(self, text: str) -> NoReturn:
        """Ends the command, undoes all that it did, and tells the caller why."""
        self._call("Refuse", pb.RefuseRequest(text=text), pb.RefuseResponse)
        raise Refused
