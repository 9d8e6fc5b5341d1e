import { join } from "node:path";
import { FEATURES } from "../../src/core/features/index.ts";
import { foundGame } from "../../src/core/game/founding.ts";
import { openGame } from "../../src/core/game/open-game.ts";
import { Feed } from "../../src/core/game/sessions/feed.ts";
import { openSqliteStore } from "../../src/core/store/sqlite/open.ts";
import { createLogger } from "../../src/platform/log.ts";
import { CORE_SETTINGS } from "../../src/platform/settings/index.ts";
import { blocksToPlainText } from "../../src/protocol/blocks.ts";
import { temporaryFolder } from "../support/process.ts";

/** The real engine and SQLite store in this process, with no sockets. */
export class Engine {
  /** By character's name: the events delivered to it. */
  received = new Map();
  path = join(temporaryFolder(), "game.db");
  #feeds = new Map();

  async start() {
    const store = await openSqliteStore(this.path);
    const settings = CORE_SETTINGS.parse({});
    const log = createLogger("core", { log_format: "text", log_level: "error" });
    Object.assign(this, openGame({ store, settings, log, features: FEATURES }, await store.load()));
    await foundGame(this.game, "wizard-secret");
    this.game.hooks.run("start");
    for (const { name } of this.game.world.connectedCharacters()) this.#listen(name);
    return this;
  }

  async stop() {
    for (const feed of this.#feeds.values()) feed.close();
    this.game.background.stop();
    await this.game.journal.durable();
    this.game.expiry.stop();
    await this.game.store.close();
  }

  character(name) {
    return this.game.world.characterNamed(name);
  }

  async add(name, role) {
    const { game } = this;
    game.transact(() => game.accounts.addCharacter(game.accounts.create(undefined), name, role));
    await this.connect(name);
  }

  async connect(name, address = "127.0.0.1") {
    const { game } = this;
    game.transact(() => game.sessions.start(this.character(name), address));
    await game.journal.durable();
    this.#listen(name);
  }

  /** Runs a command, and waits until all that it caused has been delivered. */
  async does(name, line) {
    const { game } = this;
    const [session] = game.sessions.of(this.character(name).id);
    const { output, error } = await new Promise((finish) =>
      this.dispatcher.submit(session.id, { line, finish }),
    );
    await game.journal.durable();
    return { text: blocksToPlainText(output), error };
  }

  /** The events that some work adds to the log. */
  async eventsOf(work) {
    const { journal, store } = this.game;
    const afterSeq = journal.seq;
    await work();
    await journal.durable();
    const page = { afterSeq, throughSeq: journal.seq, newestFirst: false, limit: 1000 };
    const events = await store.readEvents(page);
    return events.map((event) => ({ ...event, payload: JSON.parse(event.payload) }));
  }

  #listen(name) {
    const { game } = this;
    const [session] = game.sessions.of(this.character(name).id);
    if (!this.received.has(name)) this.received.set(name, []);
    const outlet = {
      events: (events) => this.received.get(name).push(...events),
      reply() {},
      async drained() {},
      fail(error) {
        throw error;
      },
    };
    this.#feeds.set(name, new Feed(game, session, game.journal.durableSeq, outlet));
  }
}
