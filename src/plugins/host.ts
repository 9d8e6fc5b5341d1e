// What plugins need from the game. The Core supplies it.

import type { Clock } from "../platform/clock.ts";
import type { Logger } from "../platform/log.ts";
import type { Span } from "../platform/telemetry/span.ts";
import type { GameEvent } from "../protocol/events.ts";
import type { Arguments } from "./api/functions.ts";
import type { CommandCall, CommandOptions } from "./api/records.ts";
import type { WrapOptions } from "./api/wrap-functions.ts";
import type { NamedTask } from "./runtime.ts";

export interface HeardEvent extends GameEvent {
  readonly id: string;
  readonly depth: number;
}

export interface CommandDeclaration {
  readonly name: string;
  readonly options: CommandOptions;
  /** Set if it wraps the built-in command of that name, and is not a new one. */
  readonly wraps?: WrapOptions;
}

/** All that one version of a plugin declares. */
export interface CommandSet {
  /** A bundled plugin's commands give way to all others. */
  readonly isBundled: boolean;
  readonly commands: readonly CommandDeclaration[];
}

/** A function that a plugin gave under a name. */
export interface NamedHandler {
  /** The host function that took it, such as `schedule`. */
  readonly kind: string;
  readonly name: string;
  readonly cron?: string;
}

export interface HelpTopic {
  readonly name: string;
  readonly text: string;
}

export interface LoadedVersion extends CommandSet {
  readonly handlers: readonly NamedHandler[];
  readonly topics: readonly HelpTopic[];
  /** The manifest's: what each allows, by its name without the plugin's. */
  readonly powers: Readonly<Record<string, string>>;
  readonly hosts: readonly string[];
  may(capability: string): boolean;
  /** Makes what it did while it loaded take effect. Its commands exist by then. */
  commit(): void;
}

/** What the game remembers of a plugin. */
export interface Saved {
  /** An admin's choice, which overrides a leading `_`. */
  readonly enabled?: boolean | undefined;
  /** It has dealt with the log up to here. Only a plugin that is meant to be running has one. */
  readonly position?: number | undefined;
}

export interface Caller {
  readonly plugin: string;
  /** The depth of the events that it causes. */
  readonly depth: number;
  readonly isCommand: boolean;
  /** What the handler was called with, if it is a command's or a wrapper. */
  readonly command: CommandCall | undefined;
  /** It runs ahead of a built-in command. The step that hears a wrapper's question does not. */
  readonly isWrapper: boolean;
  /** It is a provided function, running as part of another plugin's handler. */
  readonly isCalled: boolean;
  /** It provides functions, so other plugins' handlers can change its store while this one runs. */
  readonly sharesStore: boolean;
  /** The manifest's. */
  readonly hosts: readonly string[];
  /** Throws unless the plugin has given the host function `kind` a handler of this name. */
  needHandler(kind: string, name: string): void;
  /** Throws unless the plugin has the capability. */
  need(capability: string): void;
}

/** One handler's dealings with the game. Its reads see its writes, which nobody else does yet. */
export interface Draft {
  /** Gives a promise if the function reads from disk. */
  call(name: string, args: Arguments): unknown;
  readonly isEmpty: boolean;
  readonly isRefused: boolean;
  readonly refusal: string | undefined;
  /** What others are shown, in lines of up to 1 KiB. */
  readonly linesShown: number;
  /** It has changed the world or a shared store, so its reads are checked. */
  readonly mayGoStale: boolean;
  /** Whether something that it read, and that is checked, has changed since. */
  isStale(): boolean;
  /** Checks the writes again and makes them, or throws and makes none. */
  apply(): void;
  /** A draft for a function that this handler calls. It sees this one's writes. */
  branch(callee: Caller): Draft;
  /** Makes a branch's writes part of the draft that it came from. */
  keep(): void;
  /** Takes back a branch's writes. What it read is still checked. */
  discard(): void;
}

export interface CommandResult {
  /** Call it inside the command's transaction. It throws if the handler cannot take effect. */
  commit(): void;
  readonly draft: Draft;
}

export interface CommandRunner {
  /** The plugin's next handler waits for what `deliver` gives, so that it sees this one's writes. */
  run(
    call: CommandCall,
    deliver: (result: CommandResult | Error) => Promise<void>,
    parent?: Span,
  ): void;
}

/** Work that the game has for a named handler. */
export interface Errand {
  readonly task: NamedTask;
  /** For the log, as in "The schedule nightly". */
  readonly title: string;
  /** It took effect, failed or was dropped. What this writes is saved with the handler's writes. */
  ended(): void;
}

export interface TaskQueue {
  enqueue(errand: Errand): void;
}

export interface Host {
  readonly log: Logger;
  /** For what plugins wait for. Limits on their running time go by the real clock. */
  readonly clock: Clock;
  /** Only in a test. Lua's `math.random` is then seeded, and its `os.time` follows `clock`. */
  readonly seed?: number | undefined;
  /** No plugin sleeps, which in a test would make its numbers depend on the machine's speed. */
  readonly keepsAwake?: boolean;
  /** Holds a data folder for each plugin, under its name. */
  readonly dataFolders: string;
  /** The number of the last durable event. */
  readonly head: number;
  /** The game cannot be saved just now. */
  readonly isPaused: boolean;
  /** Calls back after each commit, with the events that it made durable. */
  onCommit(listener: (events: readonly HeardEvent[]) => void): void;
  readEvents(afterSeq: number, throughSeq: number, limit: number): Promise<HeardEvent[]>;
  draft(caller: Caller): Draft;
  /** The span that an event's handlers continue, if the event is part of a trace. */
  causeOf(event: HeardEvent): Span | undefined;
  /** Runs a handler's commit, so that the events which it makes continue the handler's trace. */
  traceCommit(span: Span, commit: () => void): void;

  /** The plugins that were running when the game last stopped, or are now. */
  running(): string[];
  saved(plugin: string): Saved;
  save(plugin: string, changes: Saved): void;
  /** Throws if the game reserves a name, or another plugin has it and does not give way. */
  checkCommands(plugin: string, declared: CommandSet): void;
  /** The capability that wrapping a built-in command needs. Throws if nothing may wrap it. */
  capabilityToWrap(name: string): string;
  /** Gives a plugin the commands that it had when the game last stopped. */
  restoreCommands(plugin: string, runner: CommandRunner): void;
  /** Puts a version in place of the last and gives any warnings, or throws and changes nothing. */
  adopt(plugin: string, runner: CommandRunner & TaskQueue, version: LoadedVersion): string[];
  /** Takes away its commands and all else that it put before players. Its stored data stays. */
  withdraw(plugin: string): void;
  tellWizards(text: string): void;
  /** Called several times a second, so that the game can notice a change in the machine's clock. */
  tick(): void;
  /** The plugins are stopping with the game, and must be given no more errands. */
  close(): void;
}
