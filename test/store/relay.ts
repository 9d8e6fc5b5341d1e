import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A TCP relay to a loopback port, which can fail as a network does. */
export async function startRelay(targetPort) {
  const sockets = new Set();
  const relay = {
    isCut: false,
    /** May change what goes to the server. `link.mute()` then drops all else, in both directions. */
    tamper: (bytes, _link) => bytes,

    /** Holds all traffic, and tells neither end. */
    cut() {
      relay.isCut = true;
      for (const socket of sockets) socket.pause();
    },
    heal() {
      relay.isCut = false;
      for (const socket of sockets) socket.resume();
    },
    /** The same database, through this relay. */
    url: (url) => url.replace(`:${targetPort}/`, `:${relay.port}/`),
  };

  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: targetPort, host: "127.0.0.1", noDelay: true });
    let isMuted = false;
    const link = { near, far, mute: () => (isMuted = true) };
    near.on("data", (bytes) => isMuted || far.write(relay.tamper(bytes, link)));
    far.on("data", (bytes) => isMuted || near.write(bytes));
    for (const [socket, other] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(socket);
      socket.on("error", () => {});
      socket.on("close", () => isMuted || relay.isCut || other.end());
      if (relay.isCut) socket.pause();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  relay.port = server.address().port;
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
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
