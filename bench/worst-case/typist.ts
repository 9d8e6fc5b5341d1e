import { connect, type Socket } from "node:net";

const ANSWER_TIMEOUT_MS = 120_000;

/** A telnet connection that keeps none of what it reads, and comes back if a command ends it. */
export class Typist {
  readonly #port: number;
  readonly #login: string | undefined;
  #socket: Socket | undefined;
  /** The end of what has been read. */
  #tail = "";
  #awaited: { mark: string; resolve(): void } | undefined;
  #count = 0;

  /** Without `login`, it stays at the login screen. */
  constructor(port: number, login?: string) {
    this.#port = port;
    this.#login = login;
  }

  get isConnected(): boolean {
    return this.#socket !== undefined;
  }

  /** Resolves once the lines have been answered, or have closed the connection. */
  types(lines: string): Promise<void> {
    const mark = this.#login ? `answered-${++this.#count}.` : "players connected";
    this.#socket ??= this.#connect();
    // The blank line answers a prompt for a password.
    this.#socket.write(`${lines}\n${this.#login ? `think ${mark}` : "\nWHO"}\n`);
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error(`No answer to: ${lines.slice(0, 60)}`));
      const timer = setTimeout(giveUp, ANSWER_TIMEOUT_MS);
      this.#awaited = { mark, resolve: () => resolve(clearTimeout(timer)) };
    });
  }

  close(): void {
    this.#socket?.destroy();
  }

  #connect(): Socket {
    const socket = connect({ port: this.#port, host: "127.0.0.1", noDelay: true });
    if (this.#login) socket.write(`${this.#login}\n`);
    return socket
      .on("data", (bytes: Buffer) => this.#read(bytes))
      .on("error", () => {})
      .on("close", () => {
        this.#socket = undefined;
        this.#answered();
      });
  }

  #read(bytes: Buffer): void {
    if (!this.#awaited) return;
    const text = this.#tail + bytes.toString("latin1");
    this.#tail = text.slice(-this.#awaited.mark.length);
    if (text.includes(this.#awaited.mark)) this.#answered();
  }

  #answered(): void {
    this.#awaited?.resolve();
    this.#awaited = undefined;
    this.#tail = "";
  }
}
