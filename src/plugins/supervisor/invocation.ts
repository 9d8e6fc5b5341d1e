import { randomUUID } from "node:crypto";
import { ulid } from "ulid";
import { didYouMean } from "../../platform/suggest.ts";
import type { Span } from "../../platform/telemetry/span.ts";
import { checkFields } from "../api/arguments.ts";
import type { CALLS } from "../api/call-functions.ts";
import { capabilityFor } from "../api/capabilities.ts";
import {
  type Arguments,
  type BASICS,
  byName,
  HOST_API,
  type Implementation,
} from "../api/functions.ts";
import type { CommandCall } from "../api/records.ts";
import type { DataFolder } from "../data/data-folder.ts";
import { fileFunctions } from "../data/functions.ts";
import type { Manifest } from "../files/manifest.ts";
import type { Caller, Draft, Host } from "../host.ts";
import { checkJson } from "../json-text.ts";
import { MAX_PAYLOAD_BYTES } from "../limits.ts";
import type { Task } from "../runtime.ts";
import { Declarations, declaring } from "./declarations.ts";
import type { PluginLog } from "./plugin-log.ts";
import { StoreUse } from "./store-use.ts";
import { TimerChanges, timerFunctions } from "./timer-changes.ts";
import type { Timers } from "./timers.ts";

export class CapabilityDenied extends Error {}

/** The other plugins. */
export interface Peers {
  /** Gives the result as JSON text. Rejects with `Declined` if the function refuses. */
  call(caller: Invocation, name: string, args: string): Promise<string>;
  /** It has a wrapper, or one can reach it through `requires`. Waking takes longer than a wrapper has. */
  servesWrapper(plugin: string): boolean;
  /** Has each plugin look again at whether it may be asleep. */
  wakeAll(): void;
}

/** What all of one process's handlers share. */
export interface Surroundings {
  readonly plugin: string;
  readonly isBundled: boolean;
  readonly host: Host;
  readonly log: PluginLog;
  readonly timers: Timers;
  readonly files: DataFolder;
  readonly manifest: Manifest;
  readonly peers: Peers;
  /** Each load starts afresh. */
  declarations: Declarations;
  may(capability: string): boolean;
}

/** What set a handler off. */
interface Origin {
  readonly span?: Span | undefined;
  readonly command?: CommandCall | undefined;
  readonly caller?: Invocation;
}

/** One run of a handler. It checks each host call, and holds what they did until it is committed. */
export class Invocation implements Caller {
  readonly surroundings: Surroundings;
  readonly kind: Task["kind"] | "alone";
  readonly depth: number;
  readonly span: Span | undefined;
  readonly command: CommandCall | undefined;
  readonly draft: Draft;
  readonly timers: TimerChanges;
  readonly storeUse = new StoreUse();
  /** The handler that called this one, if it is a provided function. */
  readonly caller: Invocation | undefined;
  /** What a provided function gives, as JSON text. */
  result: string | undefined;
  /** It is waiting for another plugin's function. */
  isWaiting = false;
  /** When the time for its calls to other plugins ends, by `performance.now()`. */
  callsEndMs: number | undefined;
  #isOver = false;
  #requestId: string | undefined;

  constructor(
    surroundings: Surroundings,
    kind: Invocation["kind"],
    depth: number,
    { span, command, caller }: Origin = {},
  ) {
    this.surroundings = surroundings;
    this.kind = kind;
    this.depth = depth;
    this.span = span;
    this.command = command;
    this.caller = caller;
    this.timers = new TimerChanges(surroundings.timers);
    if (kind === "load") surroundings.declarations = new Declarations();
    this.draft = caller ? caller.draft.branch(this) : surroundings.host.draft(this);
  }

  get plugin(): string {
    return this.surroundings.plugin;
  }

  get isCommand(): boolean {
    return this.kind === "command";
  }

  get isWrapper(): boolean {
    const { command } = this;
    if (!command || command.step) return false;
    return this.declarations.commands.some(({ name, wraps }) => wraps && name === command.command);
  }

  get declarations(): Declarations {
    return this.surroundings.declarations;
  }

  get isCalled(): boolean {
    return this.caller !== undefined;
  }

  get sharesStore(): boolean {
    return this.surroundings.may("plugins.provide");
  }

  get hosts(): readonly string[] {
    return this.surroundings.manifest.hosts;
  }

  /** The handler that began the calls, and so on to this one. */
  get chain(): Invocation[] {
    return [...(this.caller?.chain ?? []), this];
  }

  /** It has ended, or so has a handler that it was called from. */
  get isOver(): boolean {
    return this.#isOver || (this.caller?.isOver ?? false);
  }

  get files(): DataFolder {
    return this.surroundings.files;
  }

  /** Ties together the log's lines about this run. Most runs have none, and need no id. */
  get requestId(): string {
    this.#requestId ??= this.span?.ids.request_id ?? randomUUID();
    return this.#requestId;
  }

  set requestId(id: string) {
    this.#requestId = id;
  }

  logDenial(what: string): void {
    this.surroundings.log.denial(`Denied ${what}.`, this);
  }

  need(capability: string): void {
    if (this.surroundings.may(capability)) return;
    this.logDenial(`the capability ${capability}`);
    throw new CapabilityDenied(
      `capability denied: add ${capability} to the capabilities in plugin.yaml`,
    );
  }

  needHandler(kind: string, name: string): void {
    const names = this.declarations.namesFor(kind);
    if (names.includes(name)) return;
    throw new Error(`give "${name}" a handler first, with ${kind}.${didYouMean(name, names)}`);
  }

  call(name: string, given: Arguments): unknown {
    if (this.isOver) throw new Error("its caller has stopped waiting");
    if (this.isWaiting) throw new Error("wait for the call to another plugin to return");
    const declared = HOST_API.get(name);
    if (!declared) throw new Error("there is no such function");
    if (name !== "log") this.surroundings.log.hostCall(name, this);
    const args = checkFields(declared.params, given);
    const capability = capabilityFor(declared, args);
    if (capability) this.need(capability);
    this.storeUse.note(name, args);
    const own = OWN_FUNCTIONS.get(name);
    return own ? own(this, args) : this.draft.call(name, args);
  }

  /** Whether taking effect now could undo another's write. */
  isStale(): boolean {
    if (this.caller || this.draft.isRefused) return false;
    return this.storeUse.isStale || this.draft.isStale();
  }

  /** Makes all that the handler did take effect, or throws and makes none of it. */
  commit(): void {
    if (!this.draft.isEmpty) this.draft.apply();
    this.timers.commit();
  }

  /** Makes all that a provided function did part of its caller's handler. */
  keep(): void {
    if (this.isOver || !this.caller) return;
    this.draft.keep();
    this.timers.moveTo(this.caller.timers);
    this.close();
  }

  /** Takes back all that a provided function did. */
  discard(): void {
    if (!this.isOver) this.draft.discard();
    this.close();
  }

  /** Lets go of whatever was not committed. */
  close(): void {
    this.#isOver = true;
    this.timers.drop();
  }
}

const basics: Implementation<Pick<typeof BASICS, "log" | "new_request_id">, Invocation> = {
  log: ({ surroundings, span }, { level, message }) => surroundings.log.write(level, message, span),
  new_request_id: () => ulid(),
};

const calls: Implementation<Pick<typeof CALLS, "call" | "set_result">, Invocation> = {
  call: (invocation, { name, args }) =>
    invocation.surroundings.peers.call(
      invocation,
      name,
      checkJson(args, "args", MAX_PAYLOAD_BYTES),
    ),
  set_result(invocation, { value }) {
    if (!invocation.isCalled) throw new Error("only a provided function has a result");
    invocation.result = checkJson(value, "the result", MAX_PAYLOAD_BYTES);
  },
};

const OWN_FUNCTIONS = byName<Invocation>(basics, timerFunctions, declaring, calls, fileFunctions);
