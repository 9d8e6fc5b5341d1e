name: bank
version: 1.0.0
type: lua
description: Coins, for players and for other plugins.
capabilities:
  - events.emit.character
  - plugins.provide
  - traits.read
  - traits.write
  - world.read.character
config:
  starting_coins:
    type: integer
    default: 10
    min: 0
lua-plugin:
  entry: main.lua
