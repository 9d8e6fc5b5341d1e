import { MAX_LINE_BYTES } from "../protocol/events.ts";
import type { Attached } from "../protocol/gen/holomush/gateway/v1/gateway.js";
import { InputQueue, type Line } from "./input-queue.ts";
import { logOut, readHistory } from "./link/calls.ts";
import { MAX_IN_FLIGHT, type RemoteSession, type SessionOwner } from "./link/remote-session.ts";
import { attemptLogin, attemptReset } from "./login.ts";
import {
  answerToTerms,
  LoginReader,
  type LoginRequest,
  loginInstructions,
  loginOutcome,
  playerCount,
  TERMS_QUESTION,
} from "./login-screen.ts";
import { eventOutput, notice, type Output } from "./output.ts";
import type { Passage } from "./passage.ts";
import type { SharedParts } from "./shared-parts.ts";
import type { CloseCause, CoreState, Terminal } from "./terminal.ts";

/** How long the lines of a connection that has closed may still wait to run. */
const LINGER_MS = 2 * 60_000;

const ALREADY_IN = "You are already logging in or playing.";
const MISSED = "While you were away:";

const STATE_NOTICES: Record<CoreState, string> = {
  away: "The game is restarting. Stay connected: your commands will run when it is back.",
  paused: "The game cannot save just now, and has paused. Your commands will run when it resumes.",
  ready: "The game is back.",
};

type Stage =
  | { readonly name: "login screen" | "logging in" | "closed" }
  | { readonly name: "password prompt" | "terms prompt"; readonly request: LoginRequest }
  | { readonly name: "attaching" | "playing"; readonly session: RemoteSession };

/** One connection's way from the login screen into the game, whatever kind of client it is. */
export class Player implements SessionOwner {
  readonly #parts: SharedParts;
  readonly #onDone: (player: Player) => void;
  readonly #terminal: Terminal;
  readonly #input: InputQueue;
  readonly #loginReader = new LoginReader();
  readonly #closed = new AbortController();
  #stage: Stage = { name: "login screen" };
  #views: readonly string[] = [];
  #lastNumber = 0;
  #toldState: CoreState = "ready";
  #hungUp = false;
  /** Kept so that someone whose first choice of name is refused is not asked again. */
  #acceptedTerms: number | undefined;
  /** A login starts with what was missed, if anything, and then its greeting. */
  #awaitsGreeting = false;
  /** Limits the time at the login screen, and the time after hanging up. */
  #deadline: NodeJS.Timeout | undefined;

  constructor(parts: SharedParts, terminal: Terminal, onDone: (player: Player) => void) {
    this.#onDone = onDone;
    this.#parts = parts;
    this.#terminal = terminal;
    this.#input = new InputQueue(
      parts.limits.commandPace(),
      (message) => this.#tell(message),
      () => this.#pump(),
    );
    this.#deadline = setTimeout(() => {
      if (this.#stage.name === "logging in") this.#deadline?.refresh();
      else this.close("You have been at the login screen too long. Goodbye.");
    }, parts.settings.login_seconds * 1000);
  }

  get address(): string {
    return this.#terminal.address;
  }

  get seenSeq(): number {
    return this.#terminal.seenSeq;
  }

  get isFull(): boolean {
    return this.#terminal.isFull;
  }

  get isMetered(): boolean {
    return this.#parts.settings.rate_limits;
  }

  /** One of its commands is with the Core. */
  get awaitsAnswer(): boolean {
    return this.#stage.name === "playing" && this.#stage.session.inFlight.length > 0;
  }

  /** Closing it now would lose nothing. A login that is under way has no session to resume yet. */
  get canMove(): boolean {
    const isSettled = this.#stage.name === "playing" || this.#stage.name === "login screen";
    return isSettled && !this.#hungUp && this.#terminal.canResume === true;
  }

  showConnectScreen(): void {
    const { game } = this.#parts.link;
    this.#tell(`${game?.connectScreen ?? "Welcome."}\n\n${loginInstructions(game)}`);
  }

  /** Takes a typed line. A client that can resume numbers its own, rising, and may send one twice. */
  input(text: string, number = this.#lastNumber + 1): void {
    if (number <= this.#lastNumber || this.#hungUp || this.#stage.name === "closed") return;
    this.#lastNumber = number;
    if (Buffer.byteLength(text) > MAX_LINE_BYTES) this.refuseLongLine();
    else this.#input.push({ text, number });
    this.#pump();
  }

  /** For a terminal that finds a line too long before it has the whole of it. */
  refuseLongLine(): void {
    this.#tell(
      `That line is too long, and was dropped: the limit is ${MAX_LINE_BYTES / 1024} KiB.`,
    );
  }

  /** Gives the reason for the player if it fails. On success the terminal gets `onSession`. */
  async logIn(request: LoginRequest): Promise<string | undefined> {
    if (this.#stage.name !== "login screen") return ALREADY_IN;
    this.#stage = { name: "logging in" };
    this.#tellState();
    const result = await attemptLogin(this.#parts, request, this.address, this.#closed.signal);
    if (this.#closed.signal.aborted) {
      if ("sessionId" in result) this.#logOut(result.sessionId);
      return undefined;
    }
    if ("refusal" in result) {
      this.#backToLoginScreen();
      return result.refusal;
    }
    this.#awaitsGreeting = true;
    this.#attach(result.sessionId, 0);
    return undefined;
  }

  /** Asks for a code for a new password, and gives the answer for the player. */
  async requestReset(name: string): Promise<string> {
    if (this.#stage.name !== "login screen") return ALREADY_IN;
    this.#stage = { name: "logging in" };
    const answer = await attemptReset(this.#parts, name, this.address, this.#closed.signal);
    if (!this.#closed.signal.aborted) this.#backToLoginScreen();
    return answer;
  }

  /** Carries on with an earlier session, after the last number that the client has shown. */
  resume(sessionId: string, afterSeq: number): string | undefined {
    if (this.#stage.name !== "login screen") return ALREADY_IN;
    this.#attach(sessionId, afterSeq);
    return undefined;
  }

  /** Sets the views that the terminal is sent, now or once it has a session. */
  watch(views: readonly string[]): void {
    this.#views = views;
    if ("session" in this.#stage) this.#parts.link.watch(this.#stage.session, views);
  }

  /** What the character heard before a number, oldest first, once the client has room for it. */
  async history(beforeSeq: number, limit: number, streams: string[]): Promise<Output[]> {
    if (this.#stage.name !== "playing") return [];
    const { id, characterId, nospoof, backlog } = this.#stage.session;
    const request = { sessionId: id, beforeSeq, limit, streams };
    const { events } = await readHistory(this.#parts.link.connection, request, this.#closed.signal);
    await new Promise<void>((resolve) => backlog.add(0, resolve));
    return events.flatMap(
      (event) => eventOutput(event, { isActor: event.actorId === characterId, nospoof }) ?? [],
    );
  }

  /** The client will send no more. The lines that it did send still run, and then it is closed. */
  hangUp(): void {
    if (this.#hungUp || this.#stage.name === "closed") return;
    this.#hungUp = true;
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.close(), LINGER_MS);
    // A resume that went through later would take the session from the client's next connection.
    const isResuming = this.#stage.name === "attaching" && !this.#awaitsGreeting;
    if (isResuming && this.#input.isEmpty) this.close();
    else this.#pump();
  }

  /** Closes the connection now. A session waits out its grace period. */
  close(message?: string): void {
    if (message) this.#tell(message);
    const stage = this.#stage;
    // The terminal's last write comes first, so that the Core counts it as seen.
    this.onDetached("dropped");
    if ("session" in stage) this.#parts.link.drop(stage.session);
  }

  /** The terminal is no longer full. */
  onRoom(): void {
    if ("session" in this.#stage) this.#stage.session.backlog.release();
  }

  onOverflow(): void {
    this.close("Disconnected: your client fell too far behind. Connect again to catch up.");
  }

  onCoreState(state: CoreState): void {
    this.#terminal.onCoreState?.(state);
    // A restart is not worth a word to those who are not waiting for anything.
    if (state !== "away" || this.#isWaiting()) this.#tellState();
  }

  onAttached({ characterId, characterName, afterSeq, lastCommand }: Attached): void {
    if (this.#stage.name !== "attaching") return;
    const { session } = this.#stage;
    this.#stage = { name: "playing", session };
    this.#lastNumber = Math.max(this.#lastNumber, lastCommand);
    this.#terminal.onSession?.({
      sessionId: session.id,
      characterId,
      characterName,
      afterSeq,
      lastCommand,
    });
  }

  onOutput(output: Output): void {
    if (this.#awaitsGreeting && output.event) this.#tell(MISSED);
    this.#awaitsGreeting = false;
    this.#terminal.show(output);
  }

  onPassage(passage: Passage, start: number, end: number): void {
    if (this.#awaitsGreeting) this.#tell(MISSED);
    this.#awaitsGreeting = false;
    this.#terminal.showPassage(passage, start, end);
  }

  onView(name: string, json: string): void {
    this.#terminal.onView?.(name, json);
  }

  onDone(number: number): void {
    this.#terminal.onDone?.(number);
    this.#pump();
  }

  onDetached(cause: CloseCause): void {
    if (this.#stage.name === "closed") return;
    this.#stage = { name: "closed" };
    clearTimeout(this.#deadline);
    this.#input.clear();
    this.#closed.abort();
    this.#terminal.close(cause);
    this.#onDone(this);
  }

  #backToLoginScreen(): void {
    this.#stage = { name: "login screen" };
    // The answer is shown first, and then the lines that were typed behind it are read.
    setImmediate(() => this.#pump());
  }

  #attach(sessionId: string, afterSeq: number): void {
    if (!this.#hungUp) {
      clearTimeout(this.#deadline);
      this.#deadline = undefined;
    }
    this.#stage = {
      name: "attaching",
      session: this.#parts.link.attach(sessionId, afterSeq, this.#views, this),
    };
  }

  #logOut(sessionId: string): void {
    // If this fails, the session has ended already or will expire.
    logOut(this.#parts.link.connection, sessionId, AbortSignal.timeout(LINGER_MS)).catch(() => {});
  }

  /** Takes lines from the queue for as long as the stage can use them. */
  #pump(): void {
    while (this.#wantsLine()) {
      const line = this.#input.take();
      if (!line) break;
      if (this.#stage.name === "playing") this.#parts.link.command(this.#stage.session, line);
      else this.#readAtLoginScreen(line);
    }
    if (this.#isWaiting()) this.#tellState();
    else if (this.#hungUp && this.#input.isEmpty) this.close();
  }

  #wantsLine(): boolean {
    const stage = this.#stage;
    if (stage.name === "playing") return stage.session.inFlight.length < MAX_IN_FLIGHT;
    return stage.name === "login screen" || "request" in stage;
  }

  #isWaiting(): boolean {
    const { name } = this.#stage;
    return this.awaitsAnswer || name === "logging in" || name === "attaching";
  }

  #readAtLoginScreen({ text, number }: Line): void {
    const stage = this.#stage;
    const { game } = this.#parts.link;
    this.#terminal.onDone?.(number);
    this.#stage = { name: "login screen" };
    if (stage.name === "password prompt") {
      this.#logInAloud({ ...stage.request, password: text.trim() });
      return;
    }
    if (stage.name === "terms prompt") {
      this.#readAnswerToTerms(stage.request, text);
      return;
    }
    const line = this.#loginReader.read(text);
    if (line.kind === "quit") this.close("Goodbye.");
    else if (line.kind === "who") this.#tell(playerCount(game));
    else if (line.kind === "unknown") this.#tell(loginInstructions(game));
    else if (line.kind === "forgot")
      void this.requestReset(line.name).then((answer) => this.#tell(answer));
    else if (!("name" in line)) return;
    else if (line.password || line.kind === "guest") this.#logInAloud(line);
    else {
      this.#stage = { name: "password prompt", request: line };
      this.#terminal.askSecret("Password: ");
    }
  }

  #readAnswerToTerms(request: LoginRequest, text: string): void {
    const answer = answerToTerms(text);
    if (answer === "accept") {
      this.#acceptedTerms = request.acceptedTerms;
      this.#logInAloud(request);
    } else if (answer === "decline") {
      this.#tell(`No character was made.\n${loginInstructions(this.#parts.link.game)}`);
    } else {
      this.#stage = { name: "terms prompt", request };
      this.#tell(TERMS_QUESTION);
    }
  }

  #logInAloud(typed: LoginRequest): void {
    const { terms, termsVersion } = this.#parts.link.game ?? {};
    const request = { ...typed, acceptedTerms: termsVersion };
    if (terms && request.kind !== "connect" && this.#acceptedTerms !== termsVersion) {
      this.#stage = { name: "terms prompt", request };
      this.#tell(`${terms}\n\n${TERMS_QUESTION}`);
      this.#deadline?.refresh();
      return;
    }
    void this.logIn(request).then((refusal) => {
      const outcome = loginOutcome(request, refusal, this.#parts.link.game);
      if (outcome) this.#tell(outcome);
    });
  }

  #tellState(): void {
    const { state } = this.#parts.link;
    if (state !== this.#toldState) this.#tell(STATE_NOTICES[state]);
    this.#toldState = state;
  }

  #tell(message: string): void {
    this.#terminal.show(notice(message));
  }
}
