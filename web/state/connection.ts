import type { ClientMessage, ServerMessage } from "../../src/protocol/websocket.ts";

const SUBPROTOCOL = "holomush.v1";
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
/** A page cannot see the server's pings, so after this much silence it sends its own. */
const QUIET_MS = 20_000;
const ANSWER_MS = 8000;

export interface Listener {
  onMessages(messages: readonly ServerMessage[]): void;
  /** Gives whether to connect again. */
  onLost(): boolean;
}

/** A websocket that finds out when it has died, and comes back. */
export class Connection {
  readonly #listener: Listener;
  #socket: WebSocket | undefined;
  #failures = 0;
  #isRetrying = false;
  /** The next retry, ping or giving up. Only one is ever due. */
  #timer = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
    addEventListener("online", () => this.#check());
    document.addEventListener("visibilitychange", () => document.hidden || this.#check());
  }

  /** Does nothing if it is open or opening. */
  open(): void {
    if (this.#socket) return;
    const url = new URL("ws", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.#isRetrying = false;
    this.#socket = new WebSocket(url, SUBPROTOCOL);
    this.#socket.onclose = () => this.#lose();
    this.#socket.onmessage = ({ data }) => {
      this.#after(QUIET_MS, () => this.#check());
      this.#listener.onMessages(JSON.parse(data));
    };
    this.#after(ANSWER_MS, () => this.#lose());
  }

  /** The server has let the player in, so the next retry can be quick. */
  settle(): void {
    this.#failures = 0;
  }

  /** A message sent while it is not open is dropped. */
  send(message: ClientMessage): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  /** After a sleep or a change of network, a dead socket still looks open. */
  #check(): void {
    if (this.#isRetrying) {
      this.open();
    } else if (this.#socket) {
      this.send({ type: "ping" });
      this.#after(ANSWER_MS, () => this.#lose());
    }
  }

  #lose(): void {
    clearTimeout(this.#timer);
    if (this.#socket) Object.assign(this.#socket, { onclose: null, onmessage: null }).close();
    this.#socket = undefined;
    this.#isRetrying = this.#listener.onLost();
    if (!this.#isRetrying) return;
    const waitMs = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LONGEST_RETRY_MS);
    // Spread out, so that a restarted Gateway does not get everyone in the same instant.
    this.#after(waitMs * (0.5 + Math.random() / 2), () => this.open());
  }

  #after(delayMs: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, delayMs);
  }
}
