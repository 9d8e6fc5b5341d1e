import type { Caller } from "../../../plugins/host.ts";
import type { Block } from "../../../protocol/blocks.ts";
import type { Game } from "../../game/game.ts";
import type { Cause } from "../../world/entity.ts";
import type { HttpRequests } from "./http-requests.ts";
import type { StoreDraft } from "./plugin-stores.ts";

/** What the code behind a host function works with. A `Refusal` that it throws declines the call. */
export interface HostContext {
  readonly game: Game;
  readonly caller: Caller;
  readonly cause: Cause;
  readonly store: StoreDraft;
  readonly requests: HttpRequests;
  /** For the caller of a command. */
  readonly output: Block[];
  outputBytes: number;
  refusal: string | undefined;
  /** Set once a wrapper has asked for the built-in command. */
  proceeding: { readonly args: string | undefined } | undefined;
  /** The streams of those whom it shows events or panels. */
  readonly addressed: Set<string>;
  /** Counts a write with this much text against the handler's limits. */
  spend(length: number): void;
  /** Keeps something that others will see, to be done when the handler has ended. */
  show(length: number, effect: () => void): void;
  /** The handler has changed the world. Presence does not show those changes. */
  readonly hasChangedWorld: boolean;
  /**
   * Sees the handler's own changes. It runs again at commit, and the two results are compared, so it
   * must look up afresh and give only what the plugin is told. `effort` is how many more reads it
   * counts as, if it does more work than the size of its answer shows.
   */
  readWorld<T>(read: () => T, effort?: number): T;
  /** Tries a change now, and keeps it for the end. It runs again then, so it must look up afresh. */
  changeWorld(length: number, write: () => void): void;
}
