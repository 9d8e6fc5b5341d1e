import { onTestFinished } from "vitest";
import { passwordOf } from "../support/game.ts";
import { WebSocketPlayer } from "../support/websocket-player.ts";

/** A websocket at the login screen, which is closed when the test ends. */
export function webVisitor(game, name = "A visitor", { port = game.webPort, ...options } = {}) {
  const visitor = new WebSocketPlayer(name, port, options);
  onTestFinished(() => visitor.socket.terminate());
  return visitor;
}

export function webPlayer(game, name, options) {
  return webVisitor(game, name, options).logsIn("create", passwordOf(name));
}
