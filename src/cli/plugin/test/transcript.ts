// The format of a transcript. docs/plugin-tests.md describes it for authors.
import type { Role } from "../../../core/world/roles.ts";

export const WIZARD = "Wizard";
/** Besides the characters, a transcript watches the plugins' log and their HTTP requests. */
export const LOG = "log";
export const HTTP = "http";

const UNITS_MS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const DEFAULT_START = "2030-01-01T12:00Z";
const TYPED = /^([A-Z][\w'-]*)?>(?: (.*))?$/;
const SEEN = /^([A-Z][\w'-]*|log|http)\|(?: (.*))?$/;
const DIRECTIVE =
  /^(plugin|config|seed|clock|player|builder|wizard|connect|wait|http|reload|disable|enable) +(.*)$/;
const IGNORED = /^(#( .*)?)?$/;

export type Action =
  | { readonly kind: "start" }
  | { readonly kind: "type"; readonly name: string; readonly line: string }
  | { readonly kind: "create"; readonly role: Role; readonly names: readonly string[] }
  | { readonly kind: "connect"; readonly name: string }
  | { readonly kind: "wait"; readonly ms: number }
  | { readonly kind: "http"; readonly status: number | undefined; readonly body: string }
  | { readonly kind: "reload" | "disable" | "enable"; readonly plugin: string };

export interface Step {
  /** From 1. The start of the game is line 0. */
  readonly lineNumber: number;
  readonly action: Action;
  /** Whose lines need no name before them. */
  readonly viewer: string | undefined;
  /** By viewer. A character who is not here may see anything. */
  readonly expected: Map<string, string[]>;
  readonly expectedLineNumbers: number[];
}

export interface Transcript {
  readonly plugins: string[];
  /** Each as `key=value` or `plugin.key=value`. */
  readonly config: string[];
  seed: number;
  startMs: number;
  readonly steps: Step[];
}

/** A mistake in a transcript, or a step that cannot be played. */
export class TranscriptError extends Error {
  readonly lineNumber: number;

  constructor(lineNumber: number, cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause));
    this.lineNumber = lineNumber;
  }
}

export function parseTranscript(lines: readonly string[]): Transcript {
  const reader = new Reader();
  for (const [index, line] of lines.entries()) {
    try {
      reader.read(line.trimEnd(), index + 1);
    } catch (error) {
      throw new TranscriptError(index + 1, error);
    }
  }
  if (reader.transcript.steps.length > 1) return reader.transcript;
  throw new TranscriptError(0, 'It has nothing to play. Start a line with "> " to type it.');
}

/** How a transcript says that someone sees a line in a step. */
export function writeSeen(step: Step, viewer: string, line: string): string {
  const isPlain = ![TYPED, SEEN, DIRECTIVE, IGNORED].some((form) => form.test(line));
  return viewer === step.viewer && isPlain ? line : `${viewer}| ${line}`.trimEnd();
}

class Reader {
  readonly transcript: Transcript = {
    plugins: [],
    config: [],
    seed: 1,
    startMs: Date.parse(DEFAULT_START),
    steps: [],
  };
  readonly #characters = new Set([WIZARD]);
  #typist = WIZARD;
  #step = this.#begin({ kind: "start" }, 0);

  read(line: string, lineNumber: number): void {
    if (IGNORED.test(line)) return;
    const [, word, rest = ""] = DIRECTIVE.exec(line) ?? [];
    if (word && this.#setUp(word, rest)) return;
    const action = word ? this.#directed(word, rest) : this.#typed(line);
    if (action) this.#step = this.#begin(action, lineNumber);
    else this.#expect(line, lineNumber);
  }

  #begin(action: Action, lineNumber: number): Step {
    const viewer = ["type", "wait", "http"].includes(action.kind) ? this.#typist : undefined;
    const watched = viewer ? [viewer, HTTP, LOG] : [HTTP, LOG];
    const expected = new Map(watched.map((name): [string, string[]] => [name, []]));
    const step = { lineNumber, action, viewer, expected, expectedLineNumbers: [] };
    this.transcript.steps.push(step);
    return step;
  }

  #expect(line: string, lineNumber: number): void {
    const [, name, text = ""] = SEEN.exec(line) ?? [line, this.#step.viewer, line];
    if (!name) throw new Error(`Say who sees this, as in "${WIZARD}| ${line}".`);
    const { expected, expectedLineNumbers } = this.#step;
    const seen = expected.get(name) ?? [];
    if (!expected.has(name)) expected.set(this.#known(name), seen);
    if (text) seen.push(text);
    expectedLineNumbers.push(lineNumber);
  }

  #typed(line: string): Action | undefined {
    const [isTyped, name = WIZARD, typed = ""] = TYPED.exec(line) ?? [];
    if (!isTyped) return undefined;
    this.#typist = this.#known(name);
    return { kind: "type", name, line: typed };
  }

  /** Gives whether the word is one that sets the game up. */
  #setUp(word: string, rest: string): boolean {
    const { transcript } = this;
    if (word === "plugin") transcript.plugins.push(...rest.split(/ +/));
    else if (word === "config") transcript.config.push(rest);
    else if (word === "seed") transcript.seed = readSeed(rest);
    else if (word === "clock") transcript.startMs = readTime(rest);
    else return false;
    if (transcript.steps.length > 1) throw new Error(`"${word}" must come before the first step.`);
    return true;
  }

  #directed(word: string, rest: string): Action {
    if (word === "wait") return { kind: "wait", ms: readSpanMs(rest) };
    if (word === "http") return readAnswer(rest);
    if (word === "connect") return { kind: "connect", name: this.#known(rest) };
    if (word === "reload" || word === "disable" || word === "enable")
      return { kind: word, plugin: rest };
    const names = rest.split(/ +/);
    for (const name of names) {
      if (!TYPED.test(`${name}>`)) throw new Error(`Give names such as Al, and not "${name}".`);
      this.#characters.add(name);
    }
    return { kind: "create", role: word as Role, names };
  }

  #known(name: string): string {
    if (this.#characters.has(name)) return name;
    throw new Error(`There is no ${name} yet. Add a line above: player ${name}`);
  }
}

function readSeed(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new Error("Give a whole number, as in: seed 7");
}

function readTime(text: string): number {
  const ms = Date.parse(text);
  if (/^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) && ms >= 0) return ms;
  throw new Error(`Give a time with its zone, as in: clock ${DEFAULT_START}`);
}

function readSpanMs(text: string): number {
  const [, count, unit] = /^(\d{1,5}(?:\.\d+)?)([smhdw])$/.exec(text) ?? [];
  if (unit) return Number(count) * UNITS_MS[unit as keyof typeof UNITS_MS];
  throw new Error("Give a time such as 0.5s, 30m, 12h, 1d or 2w.");
}

function readAnswer(text: string): Action {
  const [, status, body = ""] = /^([1-5]\d\d|fails)(?: (.*))?$/.exec(text) ?? [];
  if (!status) throw new Error('Give a status and a body, as in "http 200 OK", or "http fails".');
  return { kind: "http", status: status === "fails" ? undefined : Number(status), body };
}
