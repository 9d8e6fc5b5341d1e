import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const RETRY_MS = 5;
const MAX_ATTEMPTS = 4000;
const ANSWER_TIMEOUT_MS = 120_000;
const END_MARK = "ANSWERED";

/** One telnet connection that types lines and waits for their answer. */
export class Dialogue {
  readonly #socket: Socket;
  #received = "";

  private constructor(socket: Socket) {
    this.#socket = socket;
    socket.setEncoding("latin1").on("data", (text: string) => {
      this.#received += text;
    });
  }

  /** Waits for the port to open. */
  static async open(port: number): Promise<Dialogue> {
    for (let attempt = 1; ; attempt++) {
      const socket = connect({ port, host: "127.0.0.1", noDelay: true });
      try {
        await once(socket, "connect");
        return new Dialogue(socket);
      } catch (error) {
        if (attempt === MAX_ATTEMPTS) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  async run(lines: string): Promise<string> {
    this.#received = "";
    this.#socket.write(`${lines}\nthink ${END_MARK}\n`);
    const signal = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
    while (!this.#received.includes(END_MARK)) await once(this.#socket, "data", { signal });
    return this.#received;
  }

  close(): void {
    this.#socket.destroy();
  }
}
