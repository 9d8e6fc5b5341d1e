name: dice
version: 1.0.0
type: lua
description: Rolls dice where the whole room can see them.
events: [say]
streams: ["location:*"]
keywords: [roll]
sleep_after_seconds: 10
capabilities:
  - events.emit.location
config:
  max_dice:
    type: integer
    description: The most dice in one roll.
    default: 100
    min: 1
    max: 1000
lua-plugin:
  entry: main.lua
