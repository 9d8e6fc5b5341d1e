name: tally
version: 1.0.0
type: lua
description: Counts what characters say, and answers each line with its count.
events: [say]
streams: ["location:*"]
capabilities:
  - events.emit.location
  - kv.read
  - kv.write
lua-plugin:
  entry: main.lua
