import type { HeardEvent, HostApi, Json } from "./gen/host-api.ts";

export interface EmitEvent {
  readonly stream: string;
  readonly type: string;
  readonly payload?: Json;
}

export type Config = Readonly<Record<string, string | number | boolean | readonly string[]>>;

/**
 * The server. Calls made while a handler runs are part of it: they take effect together when it
 * ends, or not at all if it throws. Any other call takes effect at once.
 */
export interface Host extends HostApi {
  /** The name in the manifest. */
  readonly name: string;
  /** The manifest's settings, with the admin's values. */
  readonly config: Config;
}

export interface Plugin {
  /**
   * Adds commands, event handlers and timers. On a reload it runs twice, first as a rehearsal, so
   * start any background work from `host.after(0, …)`.
   */
  onLoad?(host: Host): unknown;
  /** Hears every event that the manifest allows, and may return a list of events to emit. */
  onEvent?(event: HeardEvent, host: Host): EventsToEmit | Promise<EventsToEmit>;
  /** Has 2 seconds to save what it must, before the plugin is stopped or replaced. */
  onUnload?(host: Host): unknown;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler need not return anything.
type EventsToEmit = readonly EmitEvent[] | void;

/** The game turned down a fair request. The message is fit to show to a player. */
export class Declined extends Error {
  override readonly name = "Declined";
}
