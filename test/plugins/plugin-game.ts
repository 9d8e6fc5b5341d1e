import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { gameHost } from "../../src/core/service/plugins/game-host.ts";
import { findHome } from "../../src/platform/home.ts";
import { PluginManager } from "../../src/plugins/manager.ts";
import { temporaryFolder } from "../support/process.ts";
import { Engine } from "../world/engine.ts";

/** A game in this process, with real plugin processes, a Wizard and Al. */
export class PluginGame extends Engine {
  folder = temporaryFolder();

  /** `surroundings` are the rest of `gameHost`'s arguments. */
  constructor(files, ...surroundings) {
    super();
    this.surroundings = surroundings;
    this.write(files);
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), content as string);
    }
  }

  async start() {
    await super.start();
    const host = gameHost(this, findHome(this.folder), ...this.surroundings);
    this.plugins = new PluginManager(host, [join(this.folder, "plugins")], {});
    await this.plugins.started;
    if (this.character("Al")) return this;
    await this.connect("Wizard");
    await this.add("Al", "player");
    return this;
  }

  async stop() {
    await this.plugins.stop();
    await super.stop();
  }

  /** The answer to a line. */
  async says(line, name = "Wizard") {
    return (await this.does(name, line.replace(/\s*\n\s*/g, " "))).text;
  }

  /** Waits until no plugin has work. */
  async settled() {
    do {
      await nextTurn();
      await this.game.journal.durable();
    } while (this.plugins.list().some(({ queueDepth }) => queueDepth > 0));
  }

  logOf(plugin) {
    return this.plugins.logs(plugin).map(({ message }) => message);
  }
}
