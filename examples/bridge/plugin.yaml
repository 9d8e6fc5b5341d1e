name: bridge
version: 1.0.0
type: lua
description: Joins a channel to a Discord channel, in both directions.
events: [say, pose]
streams: ["channel:*"]
hosts: [discord.com]
capabilities:
  - events.emit.channel
  - http.request
  - kv.read
  - kv.write
config:
  channel:
    type: string
    description: The game's channel.
    default: Public
  discord_channel:
    type: string
    description: The id of Discord's channel.
    required: true
  token:
    type: string
    description: The token of a bot that may read and send messages there.
    required: true
    secret: true
lua-plugin:
  entry: main.lua
