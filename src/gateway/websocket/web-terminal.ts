import type { Socket } from "node:net";
import type { WebSocket } from "ws";
import { MAX_LINE_BYTES } from "../../protocol/events.ts";
import { type ServerMessage, VERSION } from "../../protocol/websocket.ts";
import { Backpressure } from "../backpressure.ts";
import { flushSoon } from "../flush-soon.ts";
import type { Lobby } from "../lobby.ts";
import { notice, type Output } from "../output.ts";
import type { Passage } from "../passage.ts";
import type { CloseCause, SessionStart, Terminal } from "../terminal.ts";
import { FrameWriter } from "./frame-writer.ts";
import { outputJson } from "./output-json.ts";
import { statusMessage } from "./render.ts";

/** A frame is sent before the end of the turn once it is this long, since clients limit theirs. */
const FRAME_LENGTH = 128 * 1024;

const toJson = (output: Output): string => `${outputJson(output)},`;

/** The sending half of a websocket. A turn's messages go out together, in one frame. */
export class WebTerminal implements Terminal {
  readonly address: string;
  hasSession = false;
  /** Called when it stops being full. */
  onRoom: () => void = () => {};
  readonly frames: FrameWriter;

  readonly #lobby: Lobby;
  readonly #websocket: WebSocket;
  readonly #socket: Socket;
  readonly #onClosing: () => void;
  readonly #backpressure: Backpressure;
  /** Messages as JSON, each followed by a comma. */
  #pending = "";
  #pendingSeq = 0;
  #writtenSeq = 0;
  #sentSeq = 0;
  #ackedSeq: number | undefined;
  #isDue = false;
  #isClosed = false;

  constructor(
    lobby: Lobby,
    websocket: WebSocket,
    socket: Socket,
    address: string,
    onClosing: () => void,
    client: string,
  ) {
    this.#lobby = lobby;
    this.#websocket = websocket.on("error", () => this.#stop());
    this.#socket = socket;
    this.address = address;
    this.#onClosing = onClosing;
    this.#backpressure = new Backpressure(lobby.settings, {
      onRoom: () => this.onRoom(),
      onStall: () => this.#dropStalled(),
    });
    this.frames = new FrameWriter(websocket, this.#onTaken);
    this.send({ type: "hello", version: VERSION, maxLineBytes: MAX_LINE_BYTES, client });
    this.onCoreState();
  }

  /** What a client has acknowledged, or for one that never does, what has left this process. */
  get seenSeq(): number {
    // A ping may have been waiting still, when the last frame left.
    this.#noteSent();
    return this.#ackedSeq ?? this.#sentSeq;
  }

  /** The web client acknowledges from the start. One that never does may not know how to resume. */
  get canResume(): boolean {
    return this.#ackedSeq !== undefined;
  }

  get isFull(): boolean {
    return this.#backpressure.isFull && this.#socket.writable;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  acknowledge(seq: number): void {
    this.#ackedSeq = Math.max(this.#ackedSeq ?? 0, seq);
  }

  send(message: ServerMessage): void {
    this.#queue(`${JSON.stringify(message)},`);
  }

  show(output: Output): void {
    this.#pendingSeq = output.seq || this.#pendingSeq;
    this.#queue(output.rendered(toJson));
  }

  showPassage(passage: Passage, start: number, end: number): void {
    this.#pendingSeq = passage.outputs[end - 1]?.seq ?? this.#pendingSeq;
    this.#queue(passage.rendered(toJson, start, end));
  }

  askSecret(text: string): void {
    this.send({ type: "prompt", text, secret: true });
  }

  onSession({ sessionId, characterId, characterName, afterSeq, lastCommand }: SessionStart): void {
    this.hasSession = true;
    this.send({
      type: "session",
      session: sessionId,
      characterId,
      characterName,
      after: afterSeq,
      done: lastCommand,
    });
  }

  onView(name: string, json: string): void {
    this.#queue(`{"type":"view","name":${JSON.stringify(name)},"value":${json}},`);
  }

  onDone(number: number): void {
    this.#queue(`{"type":"done","number":${number}},`);
  }

  onCoreState(): void {
    this.send(statusMessage(this.#lobby.link));
  }

  close(cause: CloseCause): void {
    if (this.#isClosed) return;
    this.#pending += `${JSON.stringify({ type: "closed", cause })},`;
    this.#write();
    this.#websocket.close(1000, cause);
    this.#stop();
  }

  flush(): void {
    this.#isDue = false;
    this.sendNow();
  }

  /** Sends what is pending, and closes a client that asks for more than it reads. */
  sendNow(): void {
    if (this.#isClosed) return;
    this.#write();
    this.#backpressure.checkGrowth(this.#websocket.bufferedAmount);
  }

  #dropStalled(): void {
    const limit = this.#lobby.settings.max_unread_bytes;
    this.#lobby.log.info({ address: this.address }, "Dropped a websocket that was not reading.");
    // What is pending is not counted as sent, so a resume or the next login shows it.
    this.#pendingSeq = this.#writtenSeq;
    this.#pending = toJson(
      notice(`Disconnected: your client left more than ${limit} bytes of output unread.`),
    );
    this.close("dropped");
  }

  #queue(json: string): void {
    if (this.#isClosed) return;
    if (!this.#isDue) flushSoon(this);
    this.#isDue = true;
    this.#pending += json;
    if (this.#pending.length > FRAME_LENGTH) this.#write();
  }

  #write(): void {
    const websocket = this.#websocket;
    if (this.#pending !== "" && websocket.readyState === websocket.OPEN) {
      this.frames.send(`[${this.#pending.slice(0, -1)}]`);
      this.#writtenSeq = this.#pendingSeq;
      this.#noteSent();
    }
    this.#pending = "";
    if (websocket.readyState === websocket.OPEN)
      this.#backpressure.noteAdded(websocket.bufferedAmount);
  }

  readonly #onTaken = (): void => {
    this.#noteSent();
    this.#backpressure.noteTaken(this.#socket.writable ? this.#websocket.bufferedAmount : 0);
  };

  /** A frame usually leaves at once. Under TLS, or for a slow client, it leaves later. */
  #noteSent(): void {
    const { bufferedAmount, readyState, OPEN } = this.#websocket;
    // A failed write empties the buffer too, and the socket shows that sooner than the websocket.
    const isSound = readyState === OPEN && this.#socket.writable;
    if (bufferedAmount === 0 && isSound) this.#sentSeq = this.#writtenSeq;
  }

  #stop(): void {
    if (!this.#isClosed) this.#onClosing();
    this.#isClosed = true;
    this.#backpressure.stop();
  }
}
