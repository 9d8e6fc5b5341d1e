name: shop
version: 1.0.0
type: lua
description: A shopkeeper who sells things for the bank's coins.
requires: [bank]
capabilities:
  - plugins.call
  - speak.thing
  - traits.read
  - traits.write
  - world.write.object
config:
  wares:
    type: list
    description: Each as a name, an equals sign and a price.
    default: [lantern=4, rope=2, cutlass=9]
lua-plugin:
  entry: main.lua
