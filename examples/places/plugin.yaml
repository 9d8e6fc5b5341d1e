name: places
version: 1.0.0
type: lua
description: Tables and corners in a room, where a few can talk among themselves.
events: [leave, disconnect]
streams: ["location:*"]
sleep_after_seconds: 10
capabilities:
  - events.emit.character
  - kv.read
  - kv.write
  - world.read.character
  - world.read.location
  - world.read.object
lua-plugin:
  entry: main.lua
