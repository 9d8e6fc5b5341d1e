import type { PanelsView } from "../../src/protocol/panels.ts";
import type {
  ChannelsView,
  CommandsView,
  QuestionView,
  RoomView,
  SelfView,
} from "../../src/protocol/views.ts";
import type {
  ClientMessage,
  OutputMessage,
  ServerMessage,
  SessionMessage,
  StatusMessage,
} from "../../src/protocol/websocket.ts";
import { Connection } from "./connection.ts";
import type { Person } from "./conversations.ts";
import { HistoryReader, openingGoal } from "./history.ts";
import { type Line, MAX_LINES, Outbox, wordsOf } from "./outbox.ts";
import { commandsIn } from "./script.ts";
import { hasHistory, PAGES, STORY, type Tab } from "./scrollback.ts";
import { mayHoldPassword } from "./secrets.ts";
import { mergeMarks, saveMarks } from "./unread.ts";
import { updateClient } from "./update.ts";
import {
  activeTab,
  closeTab,
  forgetVisit,
  loadVisit,
  markRead,
  openConversation,
  record,
  saveVisit,
  setChannels,
  visitFor,
} from "./visit.ts";

const SAVE_DELAY_MS = 1000;
const UNREACHABLE = "The game cannot be reached just now.";

export type Login = Extract<ClientMessage, { type: "connect" | "create" | "guest" }>;

/** `moved` and `ended` keep the story on the screen, with no connection. */
export type Phase = "login" | "logging in" | "resuming" | "playing" | "moved" | "ended";

interface Views {
  self?: SelfView;
  room?: RoomView;
  commands?: CommandsView;
  channels?: ChannelsView;
  panels?: PanelsView;
  question?: QuestionView | null;
}

/** All that the page shows, and all that it can do. It calls `onChange` after anything changes. */
export class Client {
  visit = loadVisit();
  phase: Phase = this.visit ? "resuming" : "login";
  status: StatusMessage | undefined;
  views: Views = {};
  /** Why the login, or the last connection, failed. */
  problem = "";
  /** The answer to a request for a code for a new password. */
  advice = "";
  onChange = (): void => {};
  /** `isCall` is true for a page or a mention. */
  onOutput = (_output: OutputMessage, _isCall: boolean): void => {};

  readonly history = new HistoryReader((message) => this.#connection.send(message));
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
  #isReachable = false;
  #saveTimer = 0;
  #drawRequest = 0;

  start(): void {
    if (!this.visit) this.#outbox.abandon();
    addEventListener("pagehide", () => this.#save());
    addEventListener("storage", () => this.#change(() => this.visit && mergeMarks(this.visit)));
    document.addEventListener("visibilitychange", () => {
      if (this.visit && !document.hidden) markRead(this.visit);
      this.#change(() => this.#save());
    });
    this.#connection.open();
  }

  get waitingLines(): readonly Line[] {
    return this.#outbox.lines;
  }

  dismissProblem(): void {
    if (this.problem !== UNREACHABLE) this.problem = "";
    this.onChange();
  }

  logIn(login: Login): void {
    this.#login = login;
    this.#connection.send(login);
    this.#enter("logging in");
  }

  /** Asks for a code for a new password. The answer becomes `advice`. */
  forgot(name: string): void {
    this.#connection.send({ type: "forgot", name });
  }

  /** From `moved`, takes the session back. From `ended`, goes to the login screen. */
  comeBack(): void {
    this.#enter(this.phase === "moved" ? "resuming" : "login");
  }

  /** Gives the reason if the line cannot be taken. */
  type(text: string): string | undefined {
    if (this.phase === "moved" || this.phase === "ended") return "You are not connected here.";
    const tabKey = this.visit?.activeKey ?? STORY;
    const lines = tabKey === STORY ? commandsIn(text) : [text];
    if (lines.length > MAX_LINES) return `Send at most ${MAX_LINES} commands at a time.`;
    if (lines.some((line) => new Blob([line]).size > this.#maxLineBytes)) {
      return `That is too long to send: the limit is ${this.#maxLineBytes / 1024} KiB.`;
    }
    const isTaken =
      this.#outbox.lines.length + lines.length <= MAX_LINES &&
      this.#change(() => lines.every((line) => this.#outbox.add(line, tabKey)));
    return isTaken ? undefined : "Too many lines are waiting to be sent.";
  }

  select(key: string): void {
    const tab = this.visit?.tabs.find((each) => each.key === key);
    if (!this.visit || !tab) return;
    this.visit.activeKey = key;
    const isFilled = openingGoal(tab);
    if (!document.hidden) markRead(this.visit);
    saveMarks(this.visit);
    this.loadHistory(tab, isFilled);
  }

  converse(people: readonly Person[]): void {
    if (this.visit) this.select(openConversation(this.visit, people).key);
  }

  /** Closes the conversation in view. Its lines and its draft are there when it is opened again. */
  closeConversation(): void {
    if (!this.visit) return;
    const tab = activeTab(this.visit);
    this.select(PAGES);
    if (tab.people) closeTab(this.visit, tab);
  }

  canLoadHistory(tab: Tab): boolean {
    return this.phase === "playing" && hasHistory(tab);
  }

  /** Reads history until the tab has enough: by default, any more than it has now. */
  loadHistory(tab: Tab, isEnough?: () => boolean): void {
    const [first] = tab.entries;
    this.history.read(tab, isEnough ?? (() => tab.entries[0] !== first));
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
    this.advice = "";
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
        if (this.#outbox.lines.length === 0) updateClient(this.#offeredClient);
        break;
      case "view":
        this.#update({ [message.name]: message.value ?? undefined });
        break;
      case "history":
        this.history.receive(message.outputs);
        break;
      case "forgot":
        this.advice = message.text;
        break;
      case "error":
        if (message.request === "history" && this.history.retry()) break;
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
    if (this.problem === UNREACHABLE) this.problem = "";
    this.#lastNotice = "";
    this.#isReachable = true;
    // From its first `ack` on, the Gateway counts as seen only what is acknowledged.
    connection.send({ type: "ack", seq: 0 });
    connection.send({
      type: "watch",
      views: ["self", "room", "commands", "channels", "panels", "question"],
    });
    if (this.#login) connection.send(this.#login);
    if (visit && this.phase === "resuming") {
      connection.send({ type: "resume", session: visit.session, after: visit.after });
    }
  }

  #begin(message: SessionMessage): void {
    const visit = visitFor(message, this.visit);
    if (visit !== this.visit) this.views = {};
    const isLogin = this.phase === "logging in";
    this.visit = visit;
    this.phase = "playing";
    this.problem = "";
    this.#login = undefined;
    this.#connection.settle();
    this.#save();
    this.#outbox.start(message.done);
    this.history.start(visit);
    if (isLogin || activeTab(visit).unreadSeqs.length > 0) this.select(visit.activeKey);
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
    this.onOutput(output, record(this.visit, output, !document.hidden));
    this.#saveTimer ||= setTimeout(() => this.#save(), SAVE_DELAY_MS);
  }

  /** Output is acknowledged only once a reload would find it. */
  #save(): void {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = 0;
    if (!this.visit || (this.phase !== "playing" && this.phase !== "resuming")) return;
    saveMarks(this.visit);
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
    this.history.stop();
    if (cause === "ended") forgetVisit();
    // These must not run later, in another session or under numbers that another window has used.
    for (const line of this.#outbox.abandon()) {
      if (!this.visit || line.text === "" || mayHoldPassword(line.text)) continue;
      const tab = this.visit.tabs.find(({ key, prefix }) => prefix && key === line.tabKey);
      const what = tab ? ` to ${tab.title}: ${wordsOf(line, tab)}` : `: ${line.text}`;
      record(this.visit, { type: "output", seq: 0, text: `This may not have been sent${what}` });
    }
  }

  /** The login screen connects again only while it shows trouble, so as to learn when that ends. */
  #lose(): boolean {
    this.#outbox.stop();
    this.history.stop();
    if (this.phase === "playing") this.phase = "resuming";
    if (this.phase === "logging in") {
      this.#isReachable = false;
      this.#refuseLogin("The connection was lost. Please try again.");
      return true;
    }
    if (this.phase !== "login") return this.phase === "resuming";
    if (this.#isReachable && this.status?.state === "ready") return false;
    this.problem = UNREACHABLE;
    return true;
  }
}
