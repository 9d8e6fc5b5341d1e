import { type Cast, playerName } from "../../bench/servers/server.ts";
import type { Gateway } from "../stage/stage.ts";
import { until } from "../until.ts";
import type { Player } from "./player.ts";
import { TelnetPlayer } from "./telnet.ts";
import { WebSocketPlayer } from "./websocket.ts";

/** Each room has two talkers on telnet, two on websockets, and a silent listener on telnet. */
const ROOM = [TelnetPlayer, TelnetPlayer, WebSocketPlayer, WebSocketPlayer, TelnetPlayer];
const TALKERS_PER_ROOM = 4;
/** One talker speaks at each tick. */
const TICK_MS = 10;
/** Of each talker's lines. */
const PLUGIN_LAG_LINES = 15;

export const CAST: Cast = { players: 6 * ROOM.length, roomSize: ROOM.length };

/** All the players. They talk without a break, and come back whenever they are cut off. */
export class Crowd {
  readonly players: Player[];
  readonly #talkers: Player[];
  readonly #gateways: readonly Gateway[];
  /** Gateways that nobody should connect to. */
  readonly #shunned = new Set<Gateway>();
  #timer: NodeJS.Timeout | undefined;
  #turn = 0;
  #isTalking = false;

  constructor(gateways: readonly Gateway[]) {
    this.#gateways = gateways;
    this.players = Array.from({ length: CAST.players / ROOM.length }).flatMap((_, room) =>
      ROOM.map((Kind, seat) => new Kind(playerName(room * ROOM.length + seat), room)),
    );
    this.#talkers = this.players.filter((_, index) => index % ROOM.length < TALKERS_PER_ROOM);
  }

  async arrive(): Promise<void> {
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    await until("everyone to log in", () => this.players.every(({ isPlaying }) => isPlaying));
    this.#isTalking = true;
  }

  /** Waits until everyone is playing, and each talker has had a reply to a line not yet typed. */
  async playsOn(): Promise<void> {
    const typed = new Map(this.#talkers.map((talker) => [talker, talker.typed]));
    for (const player of this.players) {
      const hasReply = (): boolean => (player.replies.at(-1) ?? 0) > (typed.get(player) ?? -1);
      await until(`${player.name} to play on`, () => player.isPlaying && hasReply());
    }
  }

  /** Waits until everyone has seen the plugin answer all but the last few lines of each talker. */
  async isAnswered(spareLines = 0): Promise<void> {
    const goals = this.#talkers.map(({ name, room, typed }) => ({ name, room, typed }));
    for (const { name, room, typed } of goals) {
      for (const player of this.players.filter((player) => player.room === room)) {
        const answered = (): number => player.answered.get(name) ?? 0;
        // A plugin has low priority, so on a busy machine it is enough that it keeps moving.
        for (let last = answered(); last < typed - spareLines; last = answered()) {
          await until(`${player.name} to see the plugin answer ${name}`, () => answered() !== last);
        }
      }
    }
  }

  /** Holds the talk for as long as the plugin is far behind. */
  async waitForPlugin(): Promise<void> {
    this.#isTalking = false;
    await this.isAnswered(PLUGIN_LAG_LINES);
    this.#isTalking = true;
  }

  /** Waits until everyone has been told that the game cannot save. */
  async isToldOfPause(meanwhile: () => void): Promise<void> {
    const before = this.players.map(({ pauseNotices }) => pauseNotices);
    await until("everyone to be told that the game cannot save", () => {
      meanwhile();
      return this.players.every(({ pauseNotices }, index) => pauseNotices > (before[index] ?? 0));
    });
  }

  /** Its browsers give up on a Gateway, and stay away from it during `work`. */
  async abandon(gateway: Gateway, work: () => Promise<void>): Promise<void> {
    const browsers = this.players.filter((player) => player instanceof WebSocketPlayer);
    this.#shunned.add(gateway);
    for (const browser of browsers) if (browser.gateway === gateway) browser.leave();
    await until("the browsers to move", () => browsers.every(({ isPlaying }) => isPlaying));
    await work();
    this.#shunned.delete(gateway);
  }

  /**
   * Waits for `replace`, and for every browser to have left the old Gateway. Telnet players may be
   * sent on only if it `endsOldest`.
   */
  async follow(gateway: Gateway, endsOldest: boolean, replace: () => Promise<void>): Promise<void> {
    const isBrowser = (player: Player): boolean => player instanceof WebSocketPlayer;
    const moving = this.players
      .filter((player) => isBrowser(player) && player.gateway === gateway)
      .map((browser) => ({ browser, connections: browser.connections.length }));
    for (const player of this.players) player.mayBeSentOn = endsOldest || isBrowser(player);
    await replace();
    await until("the browsers to move", () =>
      moving.every(({ browser, connections }) => browser.connections.length > connections),
    );
    await this.playsOn();
    for (const player of this.players) player.mayBeSentOn = false;
  }

  takeLongestWaitMs(): number {
    return Math.max(...this.#talkers.map((talker) => talker.takeLongestWaitMs()));
  }

  /** Stops talking, and waits for all that is still to be shown. */
  async finish(): Promise<void> {
    this.#isTalking = false;
    await this.isAnswered();
    await until("the last replies", () => this.#talkers.every((one) => one.settled >= one.typed));
  }

  leave(): void {
    clearInterval(this.#timer);
    for (const player of this.players) player.leave();
  }

  #tick(): void {
    this.#turn++;
    if (this.#isTalking) this.#talkers[this.#turn % this.#talkers.length]?.speak();
    for (const [index, player] of this.players.entries()) {
      if (player.gateway) continue;
      // Each has a Gateway that it prefers, in turn, so that neither is ever left empty for long.
      const open = this.#gateways.filter((gateway) => !this.#shunned.has(gateway));
      const gateway = open[(index + Math.floor(player.connections.length / 2)) % open.length];
      if (gateway?.service.isReady) player.connect(gateway);
    }
  }
}
