# The underscore in the folder's name keeps this plugin off until it is enabled.
name: webhook
version: 1.0.0
type: binary
description: Posts what happens on chosen streams to Discord, Slack or any URL.
streams: ["location:*", "channel:*", "global:*"]
capabilities:
  - kv.read
  - kv.write
config:
  targets:
    type: list
    description: "Each is a format, streams and a URL, as in: discord channel:public https://…"
    required: true
    secret: true
  events:
    type: list
    description: The types of event to post.
    default: [say, pose, ooc, emit, system]
binary-plugin:
  executable: dist/main.js
