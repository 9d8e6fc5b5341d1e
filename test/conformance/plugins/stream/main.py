#!/usr/bin/python3
"""Repeats what is said. Some words make it count or misbehave. See event-stream.test.ts."""

import os
from threading import Thread

from holomush_plugin import EmitEvent, Event, Host, serve


def load(host: Host) -> None:
    background = Thread(target=host.kv_set, args=("n", "100"))

    @host.on("say")
    def hear(event: Event) -> list[EmitEvent]:
        if event.actor_kind == "plugin":
            return []
        message = event.data["message"]
        while message == "hang":
            pass
        if message == "crash":
            os._exit(3)
        if message == "huge":
            message = "x" * 5_000_000
        if message in ("count", "race", "fail"):
            count = str(int(host.kv_get("n") or 0) + 1)
            if message == "race" and background.ident is None:
                background.start()
                background.join()
            host.kv_set("n", count)
            if message == "fail":
                raise ValueError("on purpose")
            message = count
        return [EmitEvent(event.stream, "say", {"message": message})]


serve(load)
