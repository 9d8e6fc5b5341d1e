"""The handlers that a plugin gives under a name."""

import inspect
import json
from collections.abc import Callable
from typing import Any, TypeVar

import grpc

from .gen import host_pb2 as pb
from .gen.api import CommandCall, Functions, HttpResponse, PluginCall, ScheduledRun

ScheduleHandler = Callable[[ScheduledRun], None]
AnswerHandler = Callable[[CommandCall], None]
ProvidedFunction = Callable[[PluginCall], object]
ResponseHandler = Callable[[HttpResponse], None]

Function = TypeVar("Function")


class NamedHandlers(Functions):
    def __init__(self, channel: grpc.Channel) -> None:
        super().__init__(channel)
        self._named: dict[tuple[str, str], Any] = {}

    def schedule(self, name: str, cron: str) -> Callable[[ScheduleHandler], ScheduleHandler]:
        """Decorates a function to call at set times, such as `30 4 * * *`. Use it in `load`."""
        self._call("Schedule", pb.ScheduleRequest(name=name, cron=cron), pb.ScheduleResponse)
        return lambda handler: self._keep("schedule", name, handler)

    def on_answer(self, step: str) -> Callable[[AnswerHandler], AnswerHandler]:
        """Decorates a handler for the answers to `ask`, which are in `args`. Use it in `load`."""
        self._call("OnAnswer", pb.OnAnswerRequest(step=step), pb.OnAnswerResponse)
        return lambda handler: self._keep("on_answer", step, handler)

    def provide(self, name: str) -> Callable[[ProvidedFunction], ProvidedFunction]:
        """Decorates a function for other plugins to call. Use it in `load`.

        The function returns anything that JSON can hold, or calls `refuse`.
        """
        self._call("Provide", pb.ProvideRequest(name=name), pb.ProvideResponse)
        return lambda handler: self._keep("provide", name, handler)

    def on_http_response(self, name: str) -> Callable[[ResponseHandler], ResponseHandler]:
        """Decorates a handler for what comes of `http_request`. Use it in `load`."""
        request = pb.OnHttpResponseRequest(name=name)
        self._call("OnHttpResponse", request, pb.OnHttpResponseResponse)
        return lambda handler: self._keep("on_http_response", name, handler)

    def _keep(self, kind: str, name: str, handler: Function) -> Function:
        self._named[kind, name] = synchronous(handler)
        return handler

    def _run_named(self, kind: str, name: str, given: object) -> None:
        handler = self._named.get((kind, name))
        if not handler:
            raise LookupError(f'it has no handler called "{name}"')
        result = handler(given)
        if kind == "provide" and result is not None:
            self.set_result(json.dumps(result, allow_nan=False))


def synchronous(function: Function) -> Function:
    """Calling a coroutine function would succeed and do nothing."""
    if inspect.iscoroutinefunction(function):
        raise TypeError(f"{function.__name__} cannot be async: call asyncio.run() inside it")
    return function
