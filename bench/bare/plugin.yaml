name: echo
version: 1.0.0
type: binary
events: [say]
capabilities: [events.emit.location]
binary-plugin:
  executable: plugin
