name: calendar
version: 1.0.0
type: lua
description: Coming events, with sign-ups and reminders, in each player's own time zone.
events: [character_delete]
streams: ["global:characters"]
sleep_after_seconds: 10
capabilities:
  - audit.write
  - events.emit.character
  - events.emit.global
  - kv.read
  - kv.write
  - time.schedule
  - world.read.character
config:
  create_lock:
    type: string
    description: Who may put an event on the calendar.
    default: flag^approved
  staff_lock:
    type: string
    description: Who may change or cancel anyone's event.
    default: power^pages
  announce:
    type: boolean
    description: Tell everyone who is connected of each new event.
    default: true
lua-plugin:
  entry: main.lua
