import { type Arguments, byName } from "../../../plugins/api/functions.ts";
import { Declined } from "../../../plugins/api/types.ts";
import type { Caller, Draft } from "../../../plugins/host.ts";
import {
  KIB,
  MAX_BYTES_PER_HANDLER,
  MAX_EFFECTS_PER_HANDLER,
  MIB,
} from "../../../plugins/limits.ts";
import type { Block } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Cause } from "../../world/entity.ts";
import { audit } from "./api/audit.ts";
import { census } from "./api/census.ts";
import { http } from "./api/http.ts";
import { locks } from "./api/locks.ts";
import { mail } from "./api/mail.ts";
import { panels } from "./api/panels.ts";
import { questions } from "./api/questions.ts";
import { replies } from "./api/replies.ts";
import { look, rules } from "./api/rules.ts";
import { speech } from "./api/speech.ts";
import { store } from "./api/store.ts";
import { text } from "./api/text.ts";
import { time } from "./api/time.ts";
import { traits } from "./api/traits.ts";
import { voices } from "./api/voices.ts";
import { worldReads } from "./api/world-reads.ts";
import { worldWrites } from "./api/world-writes.ts";
import type { HostContext } from "./host-context.ts";
import type { HttpRequests } from "./http-requests.ts";
import { JointDraft } from "./joint-draft.ts";
import type { PluginStores, StoreDraft } from "./plugin-stores.ts";

const FUNCTIONS = byName<HostContext>(
  replies,
  speech,
  voices,
  store,
  worldReads,
  census,
  mail,
  http,
  questions,
  worldWrites,
  traits,
  locks,
  rules,
  look,
  panels,
  text,
  time,
  audit,
);

interface Services {
  readonly game: Game;
  readonly stores: PluginStores;
  readonly requests: HttpRequests;
}

/** What one handler has done so far. The game is not changed until `apply`. */
export class GameDraft implements Draft, HostContext {
  readonly game: Game;
  readonly caller: Caller;
  readonly output: Block[] = [];
  readonly addressed = new Set<string>();
  outputBytes = 0;
  refusal: string | undefined;
  proceeding: HostContext["proceeding"];
  linesShown = 0;
  readonly #services: Services;
  readonly #joint: JointDraft;
  /** For a provided function: its caller's draft, and how to take back what has been done since. */
  readonly #branch: { readonly from: GameDraft; undo(): void } | undefined;
  /** In the order that they were asked for. */
  readonly #effects: (() => void)[] = [];
  /** The host call in hand. */
  #call: [name: string, args: Arguments] | undefined;
  #count = 0;
  #length = 0;

  constructor(services: Services, caller: Caller, from?: GameDraft) {
    this.game = services.game;
    this.#services = services;
    this.caller = caller;
    this.#joint = from ? from.#joint : new JointDraft(services.game.journal, services.stores);
    if (!from) return;
    this.#branch = { from, undo: this.#joint.savepoint() };
    // The limits are on all that takes effect together.
    this.#count = from.#count;
    this.#length = from.#length;
  }

  get requests(): HttpRequests {
    return this.#services.requests;
  }

  get mayGoStale(): boolean {
    return !this.#branch && this.#joint.mayGoStale;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  get isRefused(): boolean {
    return this.refusal !== undefined;
  }

  get hasChangedWorld(): boolean {
    return this.#joint.hasChangedWorld;
  }

  get cause(): Cause {
    return { by: { kind: "plugin", id: this.caller.plugin }, depth: this.caller.depth };
  }

  get store(): StoreDraft {
    return this.#joint.storeOf(this.caller);
  }

  call(name: string, args: Arguments): unknown {
    this.#call = [name, args];
    try {
      const result = FUNCTIONS.get(name)?.(this, args);
      return result instanceof Promise ? result.catch(decline) : result;
    } catch (error) {
      return decline(error);
    }
  }

  isStale(): boolean {
    return this.#joint.isStale();
  }

  apply(): void {
    this.game.transact(() => {
      this.#joint.applyStores();
      for (const effect of this.#effects) effect();
    });
  }

  branch(callee: Caller): GameDraft {
    return new GameDraft(this.#services, callee, this);
  }

  keep(): void {
    const from = this.#branch?.from;
    if (!from) return;
    from.#effects.push(...this.#effects);
    from.#count = this.#count;
    from.#length = this.#length;
    from.linesShown += this.linesShown;
    for (const stream of this.addressed) from.addressed.add(stream);
  }

  discard(): void {
    this.#branch?.undo();
  }

  spend(length: number): void {
    this.#checkLimits(length);
    this.#count++;
    this.#length += length;
  }

  show(length: number, effect: () => void): void {
    this.spend(length);
    this.linesShown += Math.ceil(length / KIB);
    this.#effects.push(effect);
  }

  readWorld<T>(read: () => T, effort = 0): T {
    return this.#joint.world.read(JSON.stringify(this.#call), read, effort);
  }

  changeWorld(length: number, write: () => void): void {
    this.#checkLimits(length);
    this.#joint.world.write(JSON.stringify(this.#call), write);
    this.show(length, write);
  }

  #checkLimits(length: number): void {
    if (this.#count >= MAX_EFFECTS_PER_HANDLER) {
      throw new Error(
        `one handler can make at most ${MAX_EFFECTS_PER_HANDLER} writes, events and replies`,
      );
    }
    if (this.#length + length > MAX_BYTES_PER_HANDLER) {
      throw new Error(`one handler can write at most ${MAX_BYTES_PER_HANDLER / MIB} MiB`);
    }
  }
}

function decline(error: unknown): never {
  throw error instanceof Refusal ? new Declined(error.message) : error;
}
