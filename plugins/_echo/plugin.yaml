# The underscore in the folder's name keeps this plugin off until it is enabled.
name: echo
version: 1.0.0
type: lua
description: Repeats what characters say. An example, and a way to see that plugins work.
events: [say]
streams: ["location:*"]
sleep_after_seconds: 10
capabilities:
  - events.emit.location
config:
  prefix:
    type: string
    description: What comes before the words.
    default: "Echo: "
lua-plugin:
  entry: main.lua
