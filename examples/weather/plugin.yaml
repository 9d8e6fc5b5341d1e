name: weather
version: 1.0.0
type: lua
description: A sky over each outdoor zone, which changes through the day.
capabilities:
  - events.emit.location
  - time.schedule
  - traits.read
  - traits.write
  - ui.look
  - world.read.*
config:
  skies:
    type: list
    default: [The sky is clear., Fog lies thick., Rain is falling., A gale is blowing.]
  cron:
    type: string
    description: When the weather changes.
    default: 0 */6 * * *
lua-plugin:
  entry: main.lua
