name: stats
version: 1.0.0
type: lua
description: Character sheets that players cannot forge.
capabilities:
  - traits.read
  - traits.write
  - ui.ask
  - world.read.character
lua-plugin:
  entry: main.lua
