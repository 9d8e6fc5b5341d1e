name: jobs
version: 1.0.0
type: lua
description: Requests from players to the staff, with +request and +jobs.
events: [connect]
streams: ["location:*"]
sleep_after_seconds: 10
capabilities:
  - audit.write
  - events.emit.character
  - kv.read
  - kv.write
  - world.read.character
powers:
  handle: May read and answer every request.
config:
  staff_role:
    type: string
    description: The least role that sees and handles every request, without the power jobs.handle.
    default: wizard
    choices: [builder, wizard]
  requests_per_day:
    type: integer
    description: The most requests that one character may make in 24 hours. Staff have no limit.
    default: 10
    min: 1
    max: 1000
lua-plugin:
  entry: main.lua
