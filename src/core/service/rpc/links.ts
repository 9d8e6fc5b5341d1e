import { LINK_ID_KEY } from "../../../platform/core-channel.ts";
import { GameInfo } from "../../../protocol/gen/holomush/gateway/v1/gateway.js";
import { EVERYONE } from "../../../protocol/streams.ts";
import type { Dispatcher } from "../../game/commands/dispatcher.ts";
import type { Game } from "../../game/game.ts";
import { Allowances } from "./allowances.ts";
import { Link, type Shared } from "./link.ts";
import type { LinkCall } from "./outbox.ts";

const FIELDS = Object.keys(GameInfo.decode(Buffer.of())) as (keyof GameInfo)[];

/** All connected Gateways. */
export class Links {
  readonly #game: Game;
  readonly #dispatcher: Dispatcher;
  /** Each with the id that its Gateway gave it, if any. */
  readonly #links = new Map<Link, string | undefined>();
  readonly #shared: Shared = {
    attachments: new Map(),
    allowances: new Allowances(),
    replays: new Allowances(),
  };
  /** As of the last commit. */
  #info: GameInfo;

  constructor(game: Game, dispatcher: Dispatcher) {
    this.#game = game;
    this.#dispatcher = dispatcher;
    this.#info = describeGame(game);
    game.journal.on("sealing", () => {
      const info = describeGame(game);
      game.journal.afterCommit(() => this.#announce(info));
    });
    game.journal.on("paused", () => this.#announce({ ...this.#info, paused: true }));
    game.journal.on("resumed", () => game.journal.schedule());
  }

  get size(): number {
    return this.#links.size;
  }

  /** The account that pays for what a session asks, unless its Gateway has no rate limits. */
  payerOf(sessionId: string): string | undefined {
    return this.#shared.attachments.get(sessionId)?.throttle.accountId;
  }

  accept(call: LinkCall): void {
    const id = call.metadata.get(LINK_ID_KEY)[0]?.toString();
    for (const [other, otherId] of this.#links) if (id && id === otherId) other.replace();
    const link = new Link(this.#game, this.#dispatcher, call, this.#shared);
    this.#links.set(link, id);
    link.outbox.game(this.#info);
    this.#game.log.info({ peer: call.getPeer() }, "A Gateway has connected.");
    call.once("close", () => this.#links.delete(link));
  }

  #announce(info: GameInfo): void {
    if (FIELDS.every((field) => info[field] === this.#info[field])) return;
    this.#info = info;
    for (const link of this.#links.keys()) link.outbox.game(info);
  }
}

function describeGame(game: Game): GameInfo {
  const info: GameInfo = {
    name: game.settings.game_name,
    connectScreen: "",
    players: game.presence.count(EVERYONE),
    startedMs: game.startedMs,
    registrationOpen: true,
    guestsWelcome: false,
    paused: game.journal.failure !== undefined,
  };
  Object.assign(info, ...game.hooks.run("describeGame"));
  info.connectScreen ||= `Welcome to ${info.name}.`;
  return info;
}
