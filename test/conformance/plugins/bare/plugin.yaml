name: bare
version: 1.0.0
type: binary
events: [say, pose]
capabilities: [events.emit.location]
binary-plugin:
  executable: plugin
