import { type Bytes, command, DO, DONT, WILL, WONT } from "./codes.ts";
import { OPTIONS } from "./options/index.ts";
import type { Client, TelnetOption } from "./options/option.ts";

/** RFC 1143 keeps a correct peer from looping. This stops one that asks again after every answer. */
const MAX_ANSWERS = 500;

/** The states of RFC 1143. "then" is its queue: we changed our mind while waiting for an answer. */
type State = "off" | "on" | "asked on" | "asked off" | "asked on, then off" | "asked off, then on";

/** The next state, and whether to say yes or no. A state that is left out stays, in silence. */
type Moves = Partial<Record<State, readonly [next: State, say?: boolean]>>;

const HEARD_YES: Moves = {
  off: ["on", true],
  "asked on": ["on"],
  "asked on, then off": ["asked off", false],
  "asked off": ["off"],
  "asked off, then on": ["on"],
};
const HEARD_NO: Moves = {
  on: ["off", false],
  "asked on": ["off"],
  "asked on, then off": ["off"],
  "asked off": ["off"],
  "asked off, then on": ["asked on", true],
};
const WANT_ON: Moves = {
  off: ["asked on", true],
  "asked off": ["asked off, then on"],
  "asked on, then off": ["asked on"],
};
const WANT_OFF: Moves = {
  on: ["asked off", false],
  "asked on": ["asked on, then off"],
  "asked off, then on": ["asked off"],
};

/** Agrees with one client on which options are on. */
export class Negotiator {
  /** False for a client like netcat, which would print any command that it was sent. */
  speaksTelnet = false;
  readonly #client: Client;
  /** In the order of `OPTIONS`. */
  readonly #states = OPTIONS.map((): State => "off");
  #answers = 0;

  constructor(client: Client) {
    this.#client = client;
  }

  makeOffers(): void {
    for (const option of OPTIONS) if (!option.onlyWhenWeAsk) this.want(option, true);
  }

  want(option: TelnetOption, on: boolean): void {
    this.#move(option, on ? WANT_ON : WANT_OFF);
  }

  isOn(option: TelnetOption): boolean {
    return this.#stateOf(option) === "on";
  }

  onNegotiation(verb: number, code: number): void {
    this.speaksTelnet = true;
    const side = verb === DO || verb === DONT ? "server" : "client";
    const isYes = verb === DO || verb === WILL;
    const option = OPTIONS.find((option) => option.code === code && option.side === side);
    const state = option ? this.#stateOf(option) : "off";
    const needsAnswer = state === (isYes ? "off" : "on");
    if (needsAnswer && ++this.#answers > MAX_ANSWERS) return;

    const isUnwelcome = isYes && state === "off" && (!option || option.onlyWhenWeAsk);
    if (isUnwelcome) this.#client.wire.write(statement({ code, side }, false));
    else if (option) this.#move(option, isYes ? HEARD_YES : HEARD_NO);
  }

  onSubnegotiation(code: number, payload: Buffer): void {
    const option = OPTIONS.find((option) => option.code === code);
    if (option && this.isOn(option)) option.onMessage?.(this.#client, payload);
  }

  #stateOf(option: TelnetOption): State {
    return this.#states[OPTIONS.indexOf(option)] ?? "off";
  }

  #move(option: TelnetOption, moves: Moves): void {
    const before = this.#stateOf(option);
    const [after, say] = moves[before] ?? [before];
    this.#states[OPTIONS.indexOf(option)] = after;
    if (before === "on" && after !== "on") option.onDisable?.(this.#client);
    if (say !== undefined) this.#client.wire.write(statement(option, say));
    if (before !== "on" && after === "on") option.onEnable?.(this.#client);
  }
}

function statement({ code, side }: Pick<TelnetOption, "code" | "side">, isYes: boolean): Bytes {
  const [yes, no] = side === "server" ? [WILL, WONT] : [DO, DONT];
  return command(isYes ? yes : no, code);
}
