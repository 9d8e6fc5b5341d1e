import type { Socket } from "node:net";
import { decodeCp1252, decodeMixed } from "../../platform/decode-text.ts";
import type { PreferencesView } from "../../protocol/preferences.ts";
import type { Lobby } from "../lobby.ts";
import type { Output } from "../output.ts";
import type { Passage } from "../passage.ts";
import type { Player } from "../player.ts";
import type { Terminal } from "../terminal.ts";
import { ERASE_CHARACTER, ERASE_LINE } from "./codes.ts";
import { readDirectly } from "./direct-io.ts";
import { type LineHandler, LineReader } from "./line-reader.ts";
import { Negotiator } from "./negotiator.ts";
import { echo } from "./options/echo.ts";
import { eor, PROMPT_MARK } from "./options/eor.ts";
import { MSSP_REQUEST, plainMsspReply } from "./options/mssp.ts";
import type { Client, Sideband } from "./options/option.ts";
import { type TelnetHandler, TelnetParser } from "./parser.ts";
import { type Claims, profileOf } from "./profile.ts";
import { encodeText } from "./render/charset.ts";
import { eventRenderer, render } from "./render/render.ts";
import { Wire, type WireOwner } from "./wire.ts";

const VIEWS = ["preferences"];

/** One telnet client. Bytes go in through the parser and the line reader, and out through the wire. */
export class TelnetConnection implements Terminal, Client, TelnetHandler, LineHandler, WireOwner {
  readonly lobby: Lobby;
  readonly address: string;
  /** It may have replaced the one that was accepted. */
  readonly socket: Socket;
  readonly wire: Wire;
  claims: Claims = {};
  sideband: Sideband | undefined;

  readonly #negotiator = new Negotiator(this);
  readonly #lines = new LineReader(this);
  /** Both are missing if the lobby has turned the client away. */
  #player: Player | undefined;
  #parser: TelnetParser | undefined;
  #preferences: PreferencesView = {};
  #profile = profileOf(this.claims, this.#preferences);
  #renderEvent = eventRenderer(this.#profile);
  #stage: "login screen" | "password prompt" | "playing" = "login screen";
  #isMidLine = false;

  constructor(lobby: Lobby, socket: Socket, address: string) {
    this.lobby = lobby;
    this.address = address;
    this.socket = readDirectly(socket, (bytes, length) => this.#parser?.read(bytes, length));
    this.wire = new Wire(this.socket, lobby.settings, this);
  }

  start(): void {
    const player = this.lobby.enter(this);
    if (!player) return;
    this.#player = player;
    this.#parser = new TelnetParser(this);
    const hangUp = (): void => player.hangUp();
    this.socket.on("end", hangUp).on("close", hangUp);
    this.#negotiator.makeOffers();
    player.watch(VIEWS);
    player.showConnectScreen();
  }

  // What the player's side calls.

  get seenSeq(): number {
    return this.wire.sentSeq;
  }

  get isFull(): boolean {
    return this.wire.isFull;
  }

  get expectsMore(): boolean {
    return this.#player?.awaitsAnswer ?? false;
  }

  show(output: Output): void {
    if (this.#isMidLine) this.#endLine();
    const bytes = output.event ? output.rendered(this.#renderEvent) : render(output, this.#profile);
    this.wire.write(bytes, output.seq);
    this.sideband?.onOutput(output);
  }

  showPassage(passage: Passage, start: number, end: number): void {
    const { outputs } = passage;
    if (this.sideband || this.#isMidLine) {
      for (const output of outputs.slice(start, end)) this.show(output);
    } else {
      this.wire.write(passage.rendered(this.#renderEvent, start, end), outputs[end - 1]?.seq);
    }
  }

  askSecret(prompt: string): void {
    this.#stage = "password prompt";
    this.#isMidLine = true;
    if (this.#negotiator.speaksTelnet) this.#negotiator.want(echo, true);
    this.wire.write(encodeText(prompt, this.#profile.charset));
    if (this.#negotiator.isOn(eor)) this.wire.write(PROMPT_MARK);
  }

  onDone(): void {
    // An answer may have no output, and earlier output may be held back for it.
    this.wire.write("");
    if (this.#stage !== "password prompt") return;
    this.#stage = "login screen";
    this.#negotiator.want(echo, false);
    if (this.#isMidLine) this.#endLine();
  }

  onSession(): void {
    this.#stage = "playing";
  }

  onView(name: string, json: string): void {
    if (name === "preferences") {
      this.#preferences = (JSON.parse(json) as PreferencesView | null) ?? {};
      this.#updateProfile();
    } else {
      this.sideband?.onView(name, json);
    }
  }

  close(): void {
    this.#negotiator.want(echo, false);
    this.wire.close();
  }

  // What the client's side calls.

  onData(bytes: Buffer, start: number, end: number): void {
    this.#lines.read(bytes, start, end);
  }

  onCommand(code: number): void {
    if (code === ERASE_CHARACTER) this.#lines.eraseCharacter();
    else if (code === ERASE_LINE) this.#lines.eraseLine();
  }

  onNegotiation(verb: number, option: number): void {
    this.#negotiator.onNegotiation(verb, option);
  }

  onSubnegotiation(option: number, payload: Buffer): void {
    this.#negotiator.onSubnegotiation(option, payload);
  }

  decode(bytes: Buffer): string {
    return this.#profile.charset === "latin-1" ? decodeCp1252(bytes) : decodeMixed(bytes);
  }

  onLine(line: string): void {
    if (this.#stage === "login screen" && line === MSSP_REQUEST) {
      this.wire.write(plainMsspReply(this.lobby));
    } else {
      this.#player?.input(line);
    }
  }

  onLongLine(): void {
    this.#player?.refuseLongLine();
  }

  onRoom(): void {
    this.#player?.onRoom();
  }

  onStall(): void {
    const kib = Math.floor(this.lobby.settings.max_unread_bytes / 1024);
    this.lobby.log.info({ address: this.address }, "Dropped a telnet client that was not reading.");
    this.#player?.close(
      `Disconnected: your client fell more than ${kib} KiB behind in reading. Connect again to catch up.`,
    );
  }

  learn(claims: Claims): void {
    this.claims = { ...this.claims, ...claims };
    this.#updateProfile();
  }

  setSideband(sideband: Sideband | undefined): void {
    this.sideband = sideband;
    this.#player?.watch([...VIEWS, ...(sideband?.views ?? [])]);
  }

  #updateProfile(): void {
    this.#profile = profileOf(this.claims, this.#preferences);
    this.#renderEvent = eventRenderer(this.#profile);
  }

  #endLine(): void {
    this.#isMidLine = false;
    this.wire.write("\r\n");
  }
}
