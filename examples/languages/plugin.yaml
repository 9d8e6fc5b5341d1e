name: languages
version: 1.0.0
type: lua
description: Speech that only those who know the language understand.
capabilities:
  - speak.caller
  - traits.read
  - traits.write
  - world.read.character
  - wrap.public
lua-plugin:
  entry: main.lua
