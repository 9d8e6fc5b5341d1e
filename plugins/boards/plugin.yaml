name: boards
version: 1.0.0
type: lua
description: Bulletin boards, with the +bb commands.
events: [connect]
streams: ["location:*"]
sleep_after_seconds: 10
capabilities:
  - audit.write
  - events.emit.character
  - events.emit.global
  - kv.read
  - kv.write
  - time.schedule
  - world.read.character
powers:
  manage: May make, lock and delete boards, and move or remove any post that they can read.
config:
  posts_per_day:
    type: integer
    description: The most posts that one character may make in a day. Wizards have no limit.
    default: 20
    min: 1
lua-plugin:
  entry: main.lua
