"""Calls to the server's Host service."""

import json
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

Json = Mapping[str, Any] | str
"""A JSON object, or the text of one."""

Response = TypeVar("Response", bound=Message)

REQUEST_ID_KEY = "holomush-request-id"
request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
# How the running handler sends a method's name and request, if its event came on the stream.
streamed_call: ContextVar[Callable[[str, bytes], bytes] | None] = ContextVar("call", default=None)

# An error travels in a header of at most 8 KiB, where one character may take 12 bytes.
MAX_ERROR_LENGTH = 500


class Declined(Exception):
    """A fair request that the game turned down. Its text is fit to show to a player."""


class HostError(Exception):
    """A mistake in a call, a missing capability or a passed limit."""


class Link:
    def __init__(self, channel: grpc.Channel) -> None:
        self._channel = channel

    def _call(self, method: str, request: Message, response: type[Response]) -> Response:
        answer: Response = response()
        if call := streamed_call.get():
            answer.ParseFromString(call(method, request.SerializeToString()))
            return answer
        running = request_id.get()
        metadata = [(REQUEST_ID_KEY, running)] if running else []
        send = self._channel.unary_unary(f"/holomush.plugin.v1.Host/{method}")
        try:
            answer.ParseFromString(send(request.SerializeToString(), metadata=metadata))
        except grpc.RpcError as error:
            if error.code() == grpc.StatusCode.FAILED_PRECONDITION:
                raise Declined(error.details()) from None
            raise HostError(error.details()) from None
        return answer


def json_text(value: Json | None) -> str | None:
    if value is None or isinstance(value, str):
        return value
    return json.dumps(dict(value), allow_nan=False)


def summary(error: BaseException) -> str:
    text = f"{type(error).__name__}: {error}"[:MAX_ERROR_LENGTH]
    return text.encode(errors="replace").decode()
