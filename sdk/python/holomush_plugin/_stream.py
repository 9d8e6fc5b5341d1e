"""The plugin's end of HandleEvents, whose contract is in plugin.proto."""

import os
import time
import traceback
from collections.abc import Callable, Iterator
from queue import SimpleQueue
from threading import Lock, Thread

import grpc

from ._link import Declined, HostError, streamed_call, summary
from .gen import host_pb2
from .gen import plugin_pb2 as pb

# Results are sent once they are this old or this large.
FLUSH_SECONDS = 0.005
FLUSH_BYTES = 32 * 1024
# The most for one result or call, so that it fits in a message with the results before it.
MAX_PART_BYTES = 4 * 1024 * 1024 - 2 * FLUSH_BYTES

Hear = Callable[[host_pb2.Event], pb.HandleEventResponse]


class EventStream:
    def __init__(self, requests: Iterator[bytes], hear: Hear) -> None:
        self._requests = map(pb.HandleEventsRequest.FromString, requests)
        self._hear = hear
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._progress = -1
        self._begun = 0
        # Held for each exchange with the server, since a handler's threads may all make calls.
        self._lock = Lock()
        self._running = 0
        self._awaits_verdict = False
        self._unsent = pb.HandleEventsResponse()
        self._unsent_bytes = 0
        self._sent_at = 0.0

    def responses(self) -> Iterator[bytes]:
        """Handlers run on another thread, since a host call cannot yield from inside one."""
        Thread(target=self._serve, daemon=True).start()
        while (message := self._outbox.get()) is not None:
            yield message

    def _serve(self) -> None:
        try:
            for batch in self._requests:
                if batch.progress_file:
                    self._progress = os.open(batch.progress_file, os.O_WRONLY)
                self._sent_at = time.monotonic()
                for event in batch.events:
                    while self._run(event):
                        pass
                if self._unsent.results:
                    self._send()
        except (grpc.RpcError, StopIteration):
            pass  # The server has closed the stream.
        finally:
            self._outbox.put(None)

    def _run(self, event: host_pb2.Event) -> bool:
        """Gives whether the event must be handled again."""
        self._begun = self._running = run = self._begun + 1
        self._awaits_verdict = False
        os.pwrite(self._progress, run.to_bytes(8, "little"), 0)
        streamed_call.set(lambda method, request: self._call(run, method, request))
        response, failure = b"", None
        try:
            response = _checked(self._hear(event).SerializeToString())
        except BaseException as error:
            traceback.print_exc()
            failure = summary(error)
        with self._lock:
            self._running = 0
            self._unsent.results.add(response=response, error=failure)
            self._unsent_bytes += len(response) + len(failure or "")
            if self._awaits_verdict:
                self._send()
                return bool(next(self._requests).again)
            if self._unsent_bytes > FLUSH_BYTES or time.monotonic() - self._sent_at > FLUSH_SECONDS:
                self._send()
        return False

    def _call(self, run: int, method: str, request: bytes) -> bytes:
        with self._lock:
            if run != self._running:
                raise HostError("the handler has ended, so make this call from another thread")
            self._unsent.call.CopyFrom(pb.HostCall(method=method, request=_checked(request)))
            self._send()
            answer = next(self._requests).answer
            self._awaits_verdict = answer.await_verdict
        if answer.code == grpc.StatusCode.FAILED_PRECONDITION.value[0]:
            raise Declined(answer.error)
        if answer.code:
            raise HostError(answer.error)
        return bytes(answer.response)

    def _send(self) -> None:
        self._outbox.put(self._unsent.SerializeToString())
        self._unsent, self._unsent_bytes = pb.HandleEventsResponse(), 0
        self._sent_at = time.monotonic()


def _checked(part: bytes) -> bytes:
    if len(part) > MAX_PART_BYTES:
        raise HostError("that is too much for one message of 4 MiB")
    return part
