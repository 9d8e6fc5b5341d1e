import { setTimeout as sleep } from "node:timers/promises";
import type { Lobby } from "./lobby.ts";
import type { Ports } from "./ports/ports.ts";

const TICK_MS = 200;

/**
 * Serves the players of a Gateway that has been replaced, until the last has left. A client that
 * resumes by itself is sent on as soon as it can be, and that includes one that was still in its
 * handshake or logging in. `onCount` gets the number of players whenever it changes.
 */
export async function drain(
  lobby: Lobby,
  ports: Ports,
  onCount: (connections: number) => void,
): Promise<void> {
  for (let counted = -1; ; await sleep(TICK_MS)) {
    lobby.closeResumable();
    if (lobby.connections !== counted) onCount(lobby.connections);
    counted = lobby.connections;
    if (counted === 0 && ports.openSockets === 0) return;
  }
}
