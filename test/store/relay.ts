import { onTestFinished } from "vitest";
import { Relay } from "../../chaos/stage/relay.ts";

/** A relay that is closed when the test ends. */
export async function startRelay(targetPort) {
  const relay = await Relay.to(targetPort);
  onTestFinished(() => relay.close());
  return relay;
}

/** Tampers with the next write that contains `text`, and resolves when it has. */
export function onNext(relay, text, tamper) {
  return new Promise((resolve) => {
    relay.tamper = (bytes, link) => {
      if (!bytes.includes(text)) return bytes;
      relay.tamper = (later) => later;
      resolve();
      return tamper(bytes, link);
    };
  });
}

/** The server gets the commit, and the Core's connection breaks before the answer. */
export function loseAnswer(bytes, { near, far, mute }) {
  mute();
  far.once("data", () => {
    near.destroy();
    far.end();
  });
  return bytes;
}

/** The connection breaks, and the server never gets the commit. */
export function loseRequest(_bytes, { near }) {
  near.destroy();
  return "";
}

/** The server runs the statement, and waits in its transaction for a final Sync that never comes. */
export function stallInTransaction(bytes, { mute }) {
  mute();
  return bytes.subarray(0, -5);
}
