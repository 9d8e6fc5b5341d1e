import type { WebSocket } from "ws";
import type { GatewaySettings } from "../../platform/settings/index.ts";
import type { ClientMessage } from "../../protocol/websocket.ts";
import type { LoginRequest } from "../login-screen.ts";
import type { Player } from "../player.ts";
import { TokenBucket } from "../token-bucket.ts";
import { parseFrame } from "./frames.ts";
import { outputMessage } from "./render.ts";
import type { WebTerminal } from "./web-terminal.ts";

/** Loose enough that a long paste meets the player's input queue, and its gentler limit, first. */
const FRAME_BURST = 6000;
const FRAMES_PER_SECOND = 100;
/** A larger frame counts as several. */
const BYTES_PER_FRAME = 8 * 1024;
/** For `watch` and `history`, which make the Core work. */
const QUERY_BURST = 60;
const QUERIES_PER_SECOND = 2;

/** The receiving half of a websocket: it checks what the client sends, and hands it to the player. */
export class Conversation {
  readonly #settings: GatewaySettings;
  readonly #websocket: WebSocket;
  readonly #terminal: WebTerminal;
  readonly #player: Player;
  readonly #frames = new TokenBucket(FRAME_BURST, 1000 / FRAMES_PER_SECOND);
  readonly #queries = new TokenBucket(QUERY_BURST, 1000 / QUERIES_PER_SECOND);
  #hasAnswered = true;
  #hasResumed = false;
  #isReadingHistory = false;

  constructor(
    settings: GatewaySettings,
    websocket: WebSocket,
    terminal: WebTerminal,
    player: Player,
  ) {
    this.#settings = settings;
    this.#websocket = websocket;
    this.#terminal = terminal;
    this.#player = player;
  }

  start(): void {
    this.#terminal.onRoom = () => this.#player.onRoom();
    const pings = setInterval(() => this.#ping(), this.#settings.web_ping_seconds * 1000);
    this.#websocket
      .on("message", (frame: Buffer) => this.#admit(frame.length) && this.#read(frame))
      // `ws` answers a ping by itself, and those answers count as unread output too.
      .on("ping", () => this.#admit(0) && this.#terminal.sendNow())
      .on("pong", () => this.#onPong())
      .on("close", () => {
        clearInterval(pings);
        this.#player.hangUp();
        // Its last lines may be waiting behind output that nobody will now read.
        this.#player.onRoom();
      });
    this.#player.showConnectScreen();
  }

  #ping(): void {
    if (this.#hasAnswered) this.#websocket.ping();
    else this.#websocket.terminate();
    this.#hasAnswered = false;
  }

  #onPong(): void {
    if (this.#terminal.frames.takePong()) this.#hasAnswered = true;
    else this.#admit(0);
  }

  #admit(bytes: number): boolean {
    if (this.#terminal.isClosed) return false;
    this.#hasAnswered = true;
    if (!this.#settings.rate_limits) return true;
    for (let counted = 0; counted <= bytes; counted += BYTES_PER_FRAME) {
      if (this.#frames.take() === 0) continue;
      this.#player.close(
        `Disconnected: your client sent more than ${FRAMES_PER_SECOND} frames a second for too long.`,
      );
      return false;
    }
    return true;
  }

  #read(frame: Buffer): void {
    const message = parseFrame(frame.toString());
    if ("problem" in message) {
      this.#refuse(message.request, message.problem);
      return;
    }
    const refusal = this.#refusalOf(message);
    if (refusal) this.#refuse(message.type, refusal);
    else this.#handle(message);
  }

  #refusalOf(message: ClientMessage): string | undefined {
    const { type } = message;
    const { hasSession } = this.#terminal;
    // Until then it is not known which numbers the session has used, and the line would be skipped.
    if (type === "line" && !message.number && this.#hasResumed && !hasSession) {
      return 'After "resume", wait for "session" before sending a line with no number.';
    }
    if (type === "history" && !hasSession) return "Log in first.";
    if (type === "history" && this.#isReadingHistory) return "Wait for the last page of history.";
    const isQuery = type === "history" || type === "watch";
    if (isQuery && this.#settings.rate_limits && this.#queries.take() > 0) {
      return `Too many requests: the limit is ${QUERIES_PER_SECOND} a second.`;
    }
    return undefined;
  }

  #handle(message: ClientMessage): void {
    switch (message.type) {
      case "line":
        this.#player.input(message.text, message.number);
        break;
      case "connect":
      case "create":
        void this.#logIn({ ...message, kind: message.type });
        break;
      case "guest":
        void this.#logIn({ ...message, kind: "guest", name: "", password: "" });
        break;
      case "forgot":
        void this.#player
          .requestReset(message.name)
          .then((text) => this.#terminal.send({ type: "forgot", text }));
        break;
      case "resume":
        this.#resume(message.session, message.after);
        break;
      case "ack":
        this.#terminal.acknowledge(message.seq);
        break;
      case "watch":
        this.#player.watch(message.views);
        break;
      case "history":
        void this.#readHistory(message.before, message.limit, message.streams);
        break;
      case "ping":
        this.#terminal.send({ type: "pong" });
        break;
    }
  }

  async #logIn(request: LoginRequest): Promise<void> {
    const refusal = await this.#player.logIn(request);
    if (refusal) this.#refuse(request.kind, refusal);
  }

  #resume(sessionId: string, afterSeq: number): void {
    const refusal = this.#player.resume(sessionId, afterSeq);
    if (refusal) this.#refuse("resume", refusal);
    else this.#hasResumed = true;
  }

  async #readHistory(beforeSeq: number, limit: number, streams: string[]): Promise<void> {
    this.#isReadingHistory = true;
    try {
      const outputs = await this.#player.history(beforeSeq, limit, streams);
      this.#terminal.send({ type: "history", outputs: outputs.map(outputMessage) });
    } catch {
      this.#refuse("history", "History cannot be read just now. Please try again.");
    } finally {
      this.#isReadingHistory = false;
    }
  }

  #refuse(request: string | undefined, text: string): void {
    this.#terminal.send({ type: "error", request, text });
  }
}
