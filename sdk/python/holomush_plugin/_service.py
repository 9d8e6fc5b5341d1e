"""The service holomush.plugin.v1.Plugin. The server makes one call at a time."""

import json
import traceback
from collections.abc import Callable
from contextlib import suppress
from operator import attrgetter
from queue import SimpleQueue
from typing import Any

import grpc
from google.protobuf.message import Message

from ._event import EmitEvent, Event
from ._host import Host, Refused
from ._link import REQUEST_ID_KEY, json_text, request_id, summary
from ._stream import EventStream
from .gen import host_pb2
from .gen import plugin_pb2 as pb
from .gen.api import to_commandcall, to_httpresponse, to_plugincall, to_scheduledrun

Hook = Callable[[Host], None]

BROKER_SECONDS = 5

_event_fields = attrgetter(*Event.__dataclass_fields__)


class Service:
    def __init__(self, load: Hook, unload: Hook | None) -> None:
        self._load = load
        self._unload = unload
        self.host_sockets: SimpleQueue[str] = SimpleQueue()

    def handlers(self) -> grpc.GenericRpcHandler:
        return grpc.method_handlers_generic_handler(
            "holomush.plugin.v1.Plugin",
            {
                "Connect": _method(pb.ConnectRequest, self.connect),
                "Load": _method(pb.LoadRequest, self.load),
                "Unload": _method(pb.UnloadRequest, self.unload),
                "HandleEvent": _method(pb.HandleEventRequest, self.handle_event),
                "HandleEvents": grpc.stream_stream_rpc_method_handler(
                    lambda requests, _: EventStream(requests, self.hear).responses()
                ),
                "HandleCommand": _method(pb.HandleCommandRequest, self.handle_command),
                "HandleTimer": _method(pb.HandleTimerRequest, self.handle_timer),
                "HandleNamed": _method(pb.HandleNamedRequest, self.handle_named),
                "ForgetTimers": _method(pb.ForgetTimersRequest, self.forget_timers),
            },
        )

    def connect(self, _: pb.ConnectRequest) -> None:
        socket = self.host_sockets.get(timeout=BROKER_SECONDS)
        # Some versions of grpcio would send the path as the authority, which Node refuses.
        options = [("grpc.default_authority", "localhost"), ("grpc.enable_http_proxy", 0)]
        self._host = Host(grpc.insecure_channel(f"unix:{socket}", options))

    def load(self, request: pb.LoadRequest) -> pb.LoadResponse:
        host = self._host
        host.name, host.config = request.name, json.loads(request.config)
        host._listeners.clear()
        host._commands.clear()
        host._named.clear()
        with host._timers_lock:
            host._timers.clear()
        self._load(host)
        return pb.LoadResponse(streams_events=True)

    def unload(self, _: pb.UnloadRequest) -> None:
        if self._unload:
            self._unload(self._host)

    def handle_event(self, request: pb.HandleEventRequest) -> pb.HandleEventResponse:
        return self.hear(request.event)

    def hear(self, message: host_pb2.Event) -> pb.HandleEventResponse:
        event = Event(*_event_fields(message))
        response = pb.HandleEventResponse()
        for wanted, handler in self._host._listeners:
            if wanted in ("*", event.type):
                response.emit_events.extend(map(_to_wire, handler(event) or ()))
        return response

    def handle_command(self, request: pb.HandleCommandRequest) -> None:
        call = to_commandcall(request.call)
        with suppress(Refused):
            if call.step:
                self._host._run_named("on_answer", call.step, call)
            else:
                self._host._commands[call.command](call)

    def handle_named(self, request: pb.HandleNamedRequest) -> None:
        run = self._host._run_named
        with suppress(Refused):
            if request.HasField("schedule"):
                run("schedule", request.name, to_scheduledrun(request.schedule))
            elif request.HasField("provide"):
                run("provide", request.name, to_plugincall(request.provide))
            elif request.HasField("on_http_response"):
                run("on_http_response", request.name, to_httpresponse(request.on_http_response))

    def handle_timer(self, request: pb.HandleTimerRequest) -> None:
        with self._host._timers_lock:
            handler = self._host._timers.get(request.timer)
        if handler:
            handler()

    def forget_timers(self, request: pb.ForgetTimersRequest) -> None:
        with self._host._timers_lock:
            for timer in request.timers:
                self._host._timers.pop(timer, None)


def _to_wire(answer: object) -> pb.EmitEvent:
    if not isinstance(answer, EmitEvent):
        raise TypeError("an event's handler must return None or a list of EmitEvent")
    return pb.EmitEvent(stream=answer.stream, type=answer.type, payload=json_text(answer.payload))


def _method(kind: type[Message], handle: Callable[[Any], Message | None]) -> grpc.RpcMethodHandler:
    """Ties a handler's host calls to its request, and makes an exception fail that request."""

    def answer(request: bytes, context: grpc.ServicerContext) -> bytes:
        request_id.set(dict(context.invocation_metadata()).get(REQUEST_ID_KEY))
        try:
            response = handle(kind.FromString(request))
        except BaseException as error:
            traceback.print_exc()
            context.abort(grpc.StatusCode.UNKNOWN, summary(error))
        return bytes(response.SerializeToString()) if response else b""

    return grpc.unary_unary_rpc_method_handler(answer)
