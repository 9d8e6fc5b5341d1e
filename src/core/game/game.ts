import type { Logger } from "../../platform/log.ts";
import type { CoreSettings } from "../../platform/settings/index.ts";
import { Engine } from "../engine/engine.ts";
import type { Snapshot, Store } from "../store/store.ts";
import { checkRestrictions } from "../world/attachments/restrictions.ts";
import type { Rules } from "../world/rules.ts";
import { type Players, World } from "../world/world.ts";
import { Accounts } from "./accounts/accounts.ts";
import type { Monitor } from "./commands/monitor.ts";
import type { CommandCatalogue } from "./commands/registry.ts";
import { Hooks } from "./hooks.ts";
import { SessionExpiry } from "./sessions/expiry.ts";
import { Sessions } from "./sessions/sessions.ts";

export interface GameParts {
  readonly store: Store;
  readonly settings: CoreSettings;
  readonly log: Logger;
  readonly commands: CommandCatalogue;
}

/** What commands and features work on: the whole game in memory, with no sockets. */
export class Game extends Engine {
  readonly startedMs = Date.now();
  readonly settings: CoreSettings;
  readonly commands: CommandCatalogue;
  readonly hooks = new Hooks();
  readonly world: World;
  readonly sessions: Sessions;
  readonly accounts: Accounts;
  readonly expiry: SessionExpiry;
  /** Only while telemetry or debug logging is on. */
  monitor: Monitor | undefined;

  constructor({ store, settings, log, commands }: GameParts, snapshot: Snapshot) {
    super(store, snapshot, log);
    this.settings = settings;
    this.commands = commands;
    const players: Players = {
      roleOf: (id) => this.accounts.roleOf(id),
      silenceOf: (id) => this.hooks.run("silence", this.world.entities.require(id)).find(Boolean),
      show: (id, blocks) => this.sessions.show(id, blocks),
    };
    const rules: Rules = {
      permit: (action) => this.hooks.run("permit", action),
      sceneFor: (player, place) => this.hooks.run("sceneFor", player, place).find(Boolean),
      onSceneSpeech: (speech) => this.hooks.run("onSceneSpeech", speech),
      onDestroy: (entity) => this.hooks.run("onDestroy", entity),
      onWalk: (walk) => this.hooks.run("onWalk", walk),
    };
    this.world = new World(this, players, rules, settings);
    this.hooks.add("permit", (action) => checkRestrictions(this.world, action));
    this.sessions = new Sessions(this, this.world, this.hooks);
    this.accounts = new Accounts(this, this.world, this.sessions, this.hooks);
    this.expiry = new SessionExpiry(this.journal, this.sessions, settings);
  }
}
