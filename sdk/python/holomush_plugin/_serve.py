"""The plugin's side of HashiCorp's go-plugin protocol."""

import io
import os
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import grpc

from ._named import synchronous
from ._service import Hook, Service
from .gen.goplugin_pb2 import ConnInfo

# A HealthCheckResponse. Its generated class would clash with that of grpcio-health-checking.
SERVING = b"\x08\x01"
# For a handler, the event stream, the broker's stream, a health check and Shutdown.
WORKERS = 5


def serve(load: Hook, unload: Hook | None = None) -> None:
    """Runs the plugin, and returns when the server stops it.

    :param load: Adds commands, listeners and timers. It may be called twice: first as a rehearsal
        whose host calls take no effect, while an older version of the plugin still runs.
    :param unload: Called before the plugin is stopped or replaced. It has 2 seconds.
    """
    if os.environ.get("HOLOMUSH_PLUGIN") != "holomush-v1":
        sys.exit("This is a plugin, which the server runs. Use: holomush plugin try <its folder>")
    service = Service(synchronous(load), synchronous(unload))
    stopping = threading.Event()

    def follow_broker(stream: Iterator[bytes], _: grpc.ServicerContext) -> Iterator[bytes]:
        for message in stream:
            service.host_sockets.put(ConnInfo.FromString(message).address)
        return iter(())

    def shut_down(*_: object) -> bytes:
        stopping.set()
        return b""

    unary, stream = grpc.unary_unary_rpc_method_handler, grpc.stream_stream_rpc_method_handler
    named = grpc.method_handlers_generic_handler
    server = grpc.server(
        ThreadPoolExecutor(WORKERS),
        handlers=[
            service.handlers(),
            named("grpc.health.v1.Health", {"Check": unary(lambda *_: SERVING)}),
            named("plugin.GRPCBroker", {"StartStream": stream(follow_broker)}),
            named("plugin.GRPCController", {"Shutdown": unary(shut_down)}),
        ],
    )
    # Only the server's user can enter this folder, so the socket needs no TLS.
    folder = os.environ.get("PLUGIN_UNIX_SOCKET_DIR") or tempfile.mkdtemp()
    socket = os.path.join(folder, "plugin.sock")
    server.add_insecure_port(f"unix:{socket}")
    server.start()

    # Ctrl-C is for the server, which then stops its plugins in good order.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True, encoding="utf-8", errors="replace")
    print(f"1|1|unix|{socket}|grpc", flush=True)
    stopping.wait()
    server.stop(None).wait()
