#!/usr/bin/env python3
from holomush_plugin import CommandCall, Host, serve


def load(host: Host) -> None:
    @host.command("COMMAND", help="Count one more.")
    def count_one_more(call: CommandCall) -> None:
        count = int(host.kv_get("count") or 0) + 1
        host.kv_set("count", str(count))
        host.tell_room(call.character.location_id, f"{call.character.name} makes it {count}.")


serve(load)
