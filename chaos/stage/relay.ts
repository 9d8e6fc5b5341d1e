import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** One connection through a relay. */
export interface RelayedLink {
  /** To the client. */
  readonly near: Socket;
  /** To the server. */
  readonly far: Socket;
  /** Drops all that follows, in both directions, and tells neither end. */
  mute(): void;
}

type Tamper = (bytes: Buffer, link: RelayedLink) => Buffer | string;

const untouched: Tamper = (bytes) => bytes;

/** A TCP relay to a loopback port, which can fail as a network does. */
export class Relay {
  port = 0;
  /** May change what goes to the server. */
  tamper = untouched;
  /** May change what comes back. */
  tamperWithAnswer = untouched;
  /** Where new connections go. */
  targetPort: number;
  readonly #server = createServer({ noDelay: true }, (near) => this.#accept(near));
  readonly #sockets = new Set<Socket>();
  /** Sockets whose other end closed during a cut. */
  readonly #orphans: Socket[] = [];
  #isCut = false;

  private constructor(targetPort: number) {
    this.targetPort = targetPort;
  }

  static async to(targetPort: number): Promise<Relay> {
    const relay = new Relay(targetPort);
    await once(relay.#server.listen(0, "127.0.0.1"), "listening");
    relay.port = (relay.#server.address() as AddressInfo).port;
    return relay;
  }

  /** The same database, through this relay. */
  url(url: string): string {
    return url.replace(`:${this.targetPort}/`, `:${this.port}/`);
  }

  /** Holds all traffic, and tells neither end. */
  cut(): void {
    this.#isCut = true;
    for (const socket of this.#sockets) socket.pause();
  }

  heal(): void {
    this.#isCut = false;
    for (const socket of this.#sockets) socket.resume();
    for (const socket of this.#orphans.splice(0)) socket.end();
  }

  /** Passes on a fraction of the next write in one direction, and closes its connection. */
  breakMidMessage(direction: "request" | "answer", fraction: number): Promise<void> {
    const hook = direction === "request" ? "tamper" : "tamperWithAnswer";
    return new Promise((resolve) => {
      this[hook] = (bytes, { near, far, mute }) => {
        this[hook] = untouched;
        mute();
        setImmediate(() => {
          near.end();
          far.end();
          resolve();
        });
        return bytes.subarray(0, Math.floor(bytes.length * fraction));
      };
    });
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #accept(near: Socket): void {
    const far = connect({ port: this.targetPort, host: "127.0.0.1", noDelay: true });
    let isMuted = false;
    const link = { near, far, mute: () => (isMuted = true) };
    near.on("data", (bytes) => isMuted || far.write(this.tamper(bytes, link)));
    far.on("data", (bytes) => isMuted || near.write(this.tamperWithAnswer(bytes, link)));
    for (const socket of [near, far]) {
      const other = socket === near ? far : near;
      this.#sockets.add(socket);
      socket.on("error", () => {});
      socket.on("close", () => {
        this.#sockets.delete(socket);
        if (isMuted) return;
        if (this.#isCut) this.#orphans.push(other);
        else other.end();
      });
      if (this.#isCut) socket.pause();
    }
  }
}
