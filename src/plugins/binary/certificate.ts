import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { KeyPair } from "../../platform/certificates/identity.ts";

let made: Promise<KeyPair> | undefined;

/** The server's side of AutoMTLS. There is one for each run of the Core, and its key is never stored. */
export function hostCertificate(): Promise<KeyPair> {
  // Loading the X.509 library on the game's own thread would hold up the players.
  made ??= once(new Worker(new URL("certificate-worker.js", import.meta.url)), "message").then(
    ([pair]) => pair as KeyPair,
    (error) => {
      made = undefined;
      throw error;
    },
  );
  return made;
}
