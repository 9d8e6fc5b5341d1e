import type { PanelsView } from "../../src/protocol/panels.ts";
import type { ChannelsView, CommandsView, RoomView, SelfView } from "../../src/protocol/views.ts";
import type {
  ClientMessage,
  OutputMessage,
  ServerMessage,
  SessionMessage,
  StatusMessage,
} from "../../src/protocol/websocket.ts";
import { Connection } from "./connection.ts";
import { Outbox } from "./outbox.ts";
import { historyCursor, isFull, prepend, streamsOf, type Tab } from "./scrollback.ts";
import { mayHoldPassword } from "./secrets.ts";
import { updateClient } from "./update.ts";
import {
  activeTab,
  forgetVisit,
  loadVisit,
  newVisit,
  record,
  saveVisit,
  setChannels,
  type Visit,
} from "./visit.ts";

const SAVE_DELAY_MS = 1000;
const HISTORY_PAGE = 100;

export type Login = Extract<ClientMessage, { type: "connect" | "create" | "guest" }>;

/** `moved` and `ended` keep the story on the screen, with no connection. */
export type Phase = "login" | "logging in" | "resuming" | "playing" | "moved" | "ended";

interface Views {
  self?: SelfView;
  room?: RoomView;
  commands?: CommandsView;
  channels?: ChannelsView;
  panels?: PanelsView;
}

/** All that the page shows, and all that it can do. It calls `onChange` after anything changes. */
export class Client {
  visit = loadVisit();
  phase: Phase = this.visit ? "resuming" : "login";
  status: StatusMessage | undefined;
  views: Views = {};
  /** Why the login, or the last connection, failed. */
  problem = "";
  /** The tab whose history is being read. */
  loading: Tab | undefined;
  onChange = (): void => {};
  /** `isCall` is true for a page or a mention. */
  onOutput = (_output: OutputMessage, _isCall: boolean): void => {};

  readonly #connection = new Connection({
    onMessages: (messages) => this.#receiveFrame(messages),
    onLost: () => this.#change(() => this.#lose()),
  });
  readonly #outbox = new Outbox((text, number) =>
    this.#connection.send({ type: "line", text, number }),
  );
  #login: Login | undefined;
  #maxLineBytes = 64 * 1024;
  #offeredClient: string | undefined;
  #lastNotice = "";
  #saveTimer = 0;
  #drawRequest = 0;

  start(): void {
    if (!this.visit) this.#outbox.abandon();
    addEventListener("pagehide", () => this.#save());
    document.addEventListener("visibilitychange", () => this.#save());
    this.#connection.open();
  }

  get waitingLines(): number {
    return this.#outbox.size;
  }

  logIn(login: Login): void {
    this.#login = login;
    this.#connection.send(login);
    this.#enter("logging in");
  }

  /** From `moved`, takes the session back. From `ended`, goes to the login screen. */
  comeBack(): void {
    this.#enter(this.phase === "moved" ? "resuming" : "login");
  }

  /** Gives the reason if the line cannot be taken. */
  type(text: string): string | undefined {
    if (this.phase === "moved" || this.phase === "ended") return "You are not connected here.";
    if (new Blob([text]).size > this.#maxLineBytes) {
      return `That is too long to send: the limit is ${this.#maxLineBytes / 1024} KiB.`;
    }
    const isTaken = this.#change(() => this.#outbox.add(text));
    return isTaken ? undefined : "Too many lines are waiting to be sent.";
  }

  select(key: string): void {
    if (!this.visit) return;
    this.visit.activeKey = key;
    const tab = activeTab(this.visit);
    tab.unread = 0;
    if (tab.entries.length === 0) this.loadHistory(tab);
    this.onChange();
  }

  canLoadHistory(tab: Tab): boolean {
    return this.phase === "playing" && tab.before !== 0 && !isFull(tab);
  }

  loadHistory(tab: Tab): void {
    if (!this.visit || this.loading || !this.canLoadHistory(tab)) return;
    this.loading = tab;
    const before = historyCursor(tab, this.visit.after);
    this.#connection.send({
      type: "history",
      before,
      limit: HISTORY_PAGE,
      streams: streamsOf(tab),
    });
    this.onChange();
  }

  #change<T>(act: () => T): T {
    const result = act();
    this.onChange();
    return result;
  }

  #enter(phase: Phase): void {
    this.phase = phase;
    this.problem = "";
    this.#connection.open();
    this.onChange();
  }

  /** A flood of output is drawn only as often as the screen is. */
  #receiveFrame(messages: readonly ServerMessage[]): void {
    for (const message of messages) this.#receive(message);
    cancelAnimationFrame(this.#drawRequest);
    if (messages.some(({ type }) => type !== "output")) this.onChange();
    else this.#drawRequest = requestAnimationFrame(() => this.onChange());
  }

  #receive(message: ServerMessage): void {
    switch (message.type) {
      case "hello":
        this.#maxLineBytes = message.maxLineBytes;
        this.#offeredClient = message.client;
        this.#greet();
        break;
      case "status":
        this.status = message;
        break;
      case "session":
        this.#begin(message);
        break;
      case "output":
        this.#show(message);
        break;
      case "done":
        this.#outbox.finish(message.number);
        // A `done` also ends the replay after a resume.
        if (this.#outbox.size === 0) updateClient(this.#offeredClient);
        break;
      case "view":
        this.#update({ [message.name]: message.value ?? undefined });
        break;
      case "history":
        if (this.loading) prepend(this.loading, message.outputs);
        this.loading = undefined;
        break;
      case "error":
        if (message.request === "history") this.loading = undefined;
        if (this.phase === "logging in") this.#refuseLogin(message.text);
        else this.#show({ type: "output", seq: 0, text: message.text });
        break;
      case "closed":
        if (message.cause !== "dropped") this.#end(message.cause);
        else if (this.phase === "logging in") this.#refuseLogin(this.#lastNotice);
        else if (this.phase === "resuming") this.problem = this.#lastNotice;
    }
  }

  #greet(): void {
    const { visit } = this;
    const connection = this.#connection;
    if (!this.status?.game) this.problem = "";
    // From its first `ack` on, the Gateway counts as seen only what is acknowledged.
    connection.send({ type: "ack", seq: 0 });
    connection.send({ type: "watch", views: ["self", "room", "commands", "channels", "panels"] });
    if (this.#login) connection.send(this.#login);
    if (visit && this.phase === "resuming") {
      connection.send({ type: "resume", session: visit.session, after: visit.after });
    }
  }

  #begin({ session, characterId, characterName, after, done }: SessionMessage): void {
    // A new session carries on the same story only if it starts at the very point where that stopped.
    const old = this.visit;
    const carriesOn =
      old?.session === session || (old?.characterId === characterId && isAtEnd(old, after));
    const visit = old && carriesOn ? old : newVisit(characterId);
    this.visit = Object.assign(visit, { session, characterName, after });
    this.phase = "playing";
    this.problem = "";
    this.#login = undefined;
    this.#connection.settle();
    this.#save();
    this.#outbox.start(done);
  }

  #update(changed: Views): void {
    this.views = { ...this.views, ...changed };
    if (!this.visit) return;
    if (changed.self) this.visit.characterName = changed.self.name;
    if (changed.channels) setChannels(this.visit, changed.channels);
  }

  #show(output: OutputMessage): void {
    if (output.seq === 0) this.#lastNotice = output.text;
    if (!this.visit || this.phase !== "playing") return;
    this.onOutput(output, record(this.visit, output));
    this.#saveTimer ||= setTimeout(() => this.#save(), SAVE_DELAY_MS);
  }

  /** Output is acknowledged only once a reload would find it. */
  #save(): void {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = 0;
    if (!this.visit || (this.phase !== "playing" && this.phase !== "resuming")) return;
    saveVisit(this.visit);
    this.#connection.send({ type: "ack", seq: this.visit.after });
  }

  #refuseLogin(problem: string): void {
    this.phase = "login";
    this.problem = problem;
    this.#login = undefined;
  }

  #end(cause: "ended" | "moved"): void {
    this.#save();
    this.phase = cause;
    if (cause === "ended") forgetVisit();
    // These must not run later, in another session or under numbers that another window has used.
    for (const text of this.#outbox.abandon()) {
      if (!this.visit || text === "" || mayHoldPassword(text)) continue;
      record(this.visit, { type: "output", seq: 0, text: `This may not have been sent: ${text}` });
    }
  }

  #lose(): boolean {
    this.#outbox.stop();
    this.loading = undefined;
    if (this.phase === "playing") this.phase = "resuming";
    const isUnknown = this.phase === "login" && !this.status?.game;
    if (this.phase === "logging in" || isUnknown) {
      this.#refuseLogin("The game cannot be reached just now. Please try again.");
    }
    return this.phase === "resuming" || isUnknown;
  }
}

/** Whether no event in the visit would be sent again, and none be skipped. */
function isAtEnd({ tabs, after: end }: Visit, after: number): boolean {
  const repeats = tabs.some(({ entries }) =>
    entries.some(({ seq, event }) => event && seq > after),
  );
  return after <= end && !repeats;
}
