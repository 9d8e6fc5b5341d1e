import { WebSocket } from "ws";
import { Transcript } from "./transcript.ts";

/** A person at the plainest websocket client: it never acknowledges, and numbers no lines. */
export class WebSocketPlayer extends Transcript {
  /** Everything that the server has sent. */
  messages = [];
  #read = 0;

  /** `options` are those of `ws`, with `scheme` and `protocols`. */
  constructor(name, port, { scheme = "ws", protocols, ...options } = {}) {
    super(name);
    this.socket = new WebSocket(`${scheme}://127.0.0.1:${port}/ws`, protocols, options);
    this.opened = new Promise((resolve) => this.socket.once("open", resolve));
    this.socket.on("message", (frame) => {
      const messages = JSON.parse(frame);
      this.messages.push(...messages);
      this.write(messages.map(({ text }) => (text === undefined ? "" : `${text}\n`)).join(""));
    });
    this.socket.on("error", (error) => this.write(`${error.message}\n`));
    this.socket.on("close", (code, reason) => {
      this.closure = { code, reason: String(reason) };
      this.end();
    });
  }

  /** Sends a message as JSON, or a string as it is. */
  sends(message) {
    const frame = typeof message === "string" ? message : JSON.stringify(message);
    this.opened.then(() => this.socket.send(frame));
  }

  types(text, number) {
    this.sends({ type: "line", text, number });
  }

  /** Waits for the next message of a type that passes a test, and gives it. */
  async gets(type, test = () => true) {
    const find = () =>
      this.messages.findIndex(
        (message, index) => index >= this.#read && message.type === type && test(message),
      );
    await this.until(() => find() >= 0, `a message of type ${type}`);
    this.#read = find() + 1;
    return this.messages[this.#read - 1];
  }

  /** `verb` is `connect` or `create`. */
  async logsIn(verb, password) {
    this.sends({ type: verb, name: this.name, password });
    this.session = (await this.gets("session")).session;
    return this;
  }
}
