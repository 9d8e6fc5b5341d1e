import { newGame } from "../support/game.ts";

/** The same game, through a Gateway of its own, which finds the Core at `corePort`. */
export async function anotherGateway(game, corePort = game.grpcPort) {
  const other = newGame({ store: "sqlite" });
  await other.choosePorts();
  Object.assign(other, { home: game.home, grpcPort: corePort });
  await other.startGateway();
  await other.linked();
  return other;
}
