#!/usr/bin/python3
"""The conformance plugin, on the Python SDK."""

import json
from dataclasses import asdict
from threading import Thread
from typing import Any

from holomush_plugin import (
    CommandCall,
    Declined,
    EmitEvent,
    Event,
    Host,
    HttpOptions,
    HttpResponse,
    PluginCall,
    Rule,
    ScheduledRun,
    SpeakOptions,
    Wording,
    serve,
)


def encode(value: object) -> str:
    def plain(item: Any) -> object:
        if isinstance(item, bytes):
            return item.decode()
        return {key: field for key, field in asdict(item).items() if field is not None}

    return json.dumps(value, default=plain)


def load(host: Host) -> None:
    @host.on("say")
    def hear(event: Event) -> list[EmitEvent]:
        if event.actor_kind == "plugin":
            return []
        return [EmitEvent(event.stream, "emit", {"message": f"heard {encode(event)}"})]

    @host.on("pose")
    def object_to(event: Event) -> None:
        host.emit(event.stream, "emit", {"message": "never shown"})
        raise ValueError(f"no posing: {event.data['message']}")

    @host.command("call")
    def call(command: CommandCall) -> None:
        for name, *args in json.loads(command.args):
            if name == "file_write":
                args[1] = args[1].encode()
            elif name == "http_request":
                args[2] = HttpOptions(**args[2])
            elif name == "restrict":
                args[2] = Rule(**args[2])
            elif name == "speak":
                args[3] = SpeakOptions([Wording(**wording) for wording in args[3]["wordings"]])
            try:
                value = getattr(host, name)(*args)
                answer = {} if value is None else {"value": value}
            except Declined as reason:
                answer = {"declined": str(reason)}
            host.reply(f"= {encode(answer)}")

    @host.wrap("ooc", fallback="refuse")
    def exclaim(command: CommandCall) -> None:
        host.proceed(command.args + "!")

    @host.command("haggle", near="probe.stall")
    def haggle(command: CommandCall) -> None:
        host.reply(command.near_id or "")

    @host.command("lacks")
    def lacks(command: CommandCall) -> None:
        host.reply("lacks:" + ",".join(n for n in command.args.split() if not hasattr(host, n)))

    @host.command(
        "Probe",
        help="Show the call.",
        usage=["probe <text>"],
        aliases=["prb"],
        switches={"deep": "Go deeper."},
        speech=True,
    )
    def probe(command: CommandCall) -> None:
        host.reply(encode(command))

    @host.command("cheer", speech=False)
    def cheer(command: CommandCall) -> None:
        host.tell_room(command.character.location_id, "Hooray!")

    @host.command("settings", role="wizard")
    def settings(_: CommandCall) -> None:
        host.reply(encode(host.config))

    @host.command("crash")
    def crash(_: CommandCall) -> None:
        host.kv_set("crashed", "yes")
        raise RuntimeError("on purpose" + "é" * 100_000)

    @host.command("print")
    def print_line(command: CommandCall) -> None:
        print(command.args)

    @host.command("countdown")
    def countdown(command: CommandCall) -> None:
        room, left = command.character.location_id, [1, 2, 3]

        def tick() -> None:
            host.tell_room(room, f"tick {left.pop()}")
            if not left:
                host.cancel(timer)
                host.after(0.3, lambda: host.tell_room(room, "liftoff"))

        timer = host.every(0.1, tick)

    @host.schedule("new-year", "@yearly")
    def new_year(run: ScheduledRun) -> None:
        host.kv_set(run.name, str(run.due))

    @host.on_answer("echo")
    def echo(answer: CommandCall) -> None:
        host.reply(f"{answer.args} {json.loads(answer.state or '')['n']}")

    @host.provide("halve")
    def halve(call: PluginCall) -> object:
        n = json.loads(call.args)["n"]
        host.kv_set("caller", call.plugin)
        if n % 2 == 1:
            host.refuse("Odd.")
        return {"half": n // 2}

    @host.on_http_response("got")
    def got(response: HttpResponse) -> None:
        n = json.loads(response.state)["n"]
        host.kv_set("got", f"{response.status} {response.headers['sky']} {response.body} {n}")

    @host.command("background")
    def background(_: CommandCall) -> None:
        thread = Thread(target=host.kv_set, args=("background", "kept"))
        thread.start()
        thread.join()
        host.refuse("Undone.")


serve(load, unload=lambda host: host.kv_set("unloaded", "yes"))
