name: combat
version: 1.0.0
type: lua
description: Fights that nobody can walk away from.
requires: [stats]
events: [disconnect]
capabilities:
  - rules.write
  - speak.caller
  - time.schedule
  - traits.read
  - traits.write
  - ui.look
  - world.read.character
lua-plugin:
  entry: main.lua
