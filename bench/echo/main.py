#!/usr/bin/env python3
from holomush_plugin import EmitEvent, Event, Host, serve


def echo(event: Event) -> list[EmitEvent]:
    if event.actor_kind == "plugin":
        return []
    return [EmitEvent(event.stream, "say", {"message": f"Echo: {event.data['message']}"})]


def load(host: Host) -> None:
    host.on("say")(echo)


serve(load)
