import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { sharedCluster } from "./postgres.ts";
import { freePort, HolomushProcess, holomush, temporaryFolder } from "./process.ts";
import { TelnetPlayer } from "./telnet-player.ts";

export const WIZARD_PASSWORD = "wizard-secret";
export const passwordOf = (name) => (name === "Wizard" ? WIZARD_PASSWORD : "player-secret");

/**
 * A real Core and Gateway in a home of their own. The options are `core` and `gateway` (more
 * flags), `env`, `files` (contents by path in the home), `rateLimits` and `databaseUrl`. With
 * `TEST_STORE=postgres` that defaults to a fresh database, unless `store` is "sqlite". The bundled
 * plugins other than dice, a process each, run only with `allPlugins`.
 */
export class TestGame {
  home = temporaryFolder();
  #players = [];

  constructor(options = {}) {
    this.options = options;
    const cluster = options.store === "sqlite" ? undefined : sharedCluster();
    this.databaseUrl = options.databaseUrl ?? cluster?.createDatabase() ?? "";
    // A plugin in the home replaces a bundled one, and its leading `_` leaves it off.
    if (!options.allPlugins)
      for (const name of ["boards", "calendar", "jobs", "sheets"])
        this.write(`plugins/_${name}.lua`, "");
    for (const [path, content] of Object.entries(options.files ?? {})) this.write(path, content);
  }

  async start() {
    await this.choosePorts();
    await Promise.all([this.startCore(), this.startGateway()]);
    await this.linked();
    return this;
  }

  async choosePorts() {
    this.grpcPort = await freePort();
    this.telnetPort = await freePort();
    this.webPort = await freePort();
  }

  async startCore() {
    this.core = this.#run("core", "--grpc-addr", `127.0.0.1:${this.grpcPort}`);
    await this.core.sees("The Core is ready.");
  }

  async startGateway() {
    this.gateway = this.#run(
      "gateway",
      ...["--core-addr", `127.0.0.1:${this.grpcPort}`],
      ...["--telnet-addr", `127.0.0.1:${this.telnetPort}`],
      ...["--web-addr", `127.0.0.1:${this.webPort}`],
      ...(this.options.rateLimits ? [] : ["--no-rate-limits"]),
    );
    await this.gateway.until(() => this.gateway.stderr.includes("The Gateway is ready."), "ready");
  }

  /** Waits for the Gateway's next connection to the Core. */
  linked() {
    return this.gateway.sees("Connected to the Core.");
  }

  async restartCore(signal = "SIGKILL") {
    await this.core.kill(signal);
    await this.startCore();
    await this.linked();
  }

  async stop() {
    for (const player of this.#players) player.socket.destroy();
    await Promise.all([this.gateway?.kill(), this.core?.kill()]);
  }

  /** Runs a `holomush` command on this game's home. */
  cli(args, options) {
    const env = { HOLOMUSH_DATABASE_URL: this.databaseUrl, ...options?.env };
    return holomush([...args, "--home", this.home], { ...options, env });
  }

  write(path, content) {
    mkdirSync(dirname(join(this.home, path)), { recursive: true });
    writeFileSync(join(this.home, path), content);
  }

  /** A new telnet connection, at the login screen. */
  visitor(name = "A visitor", socketOptions = {}) {
    const player = new TelnetPlayer(name, this.telnetPort, socketOptions);
    this.#players.push(player);
    return player;
  }

  /** Creates characters, and gives them by name in lower case. */
  async players(...names) {
    const players = {};
    for (const name of names) players[name.toLowerCase()] = await this.#enter("create", name);
    return players;
  }

  /** Connects an existing character. */
  connect(name, password) {
    return this.#enter("connect", name, password);
  }

  wizard() {
    return this.connect("Wizard");
  }

  async #enter(verb, name, password = passwordOf(name)) {
    const player = this.visitor(name);
    player.types(`${verb} "${name}" ${password}\r\nthink logged in`);
    await player.sees(/^logged in$/);
    // The greeting is still there for `sees` to find.
    player.position = 0;
    return player;
  }

  #run(name, ...args) {
    const env = {
      HOLOMUSH_ADMIN_PASSWORD: WIZARD_PASSWORD,
      HOLOMUSH_DATABASE_URL: this.databaseUrl,
      ...this.options.env,
    };
    return new HolomushProcess(
      [name, "--home", this.home, ...args, ...(this.options[name] ?? [])],
      { env },
    );
  }
}

/** A game that is not started yet, and is stopped when the test ends. */
export function newGame(options) {
  const game = new TestGame(options);
  onTestFinished(() => game.stop());
  return game;
}

/** A running game for one test. */
export function startGame(options) {
  return newGame(options).start();
}

/** A running game for all the tests of a file or `describe`. */
export function sharedGame(options) {
  const game = new TestGame(options);
  beforeAll(() => game.start());
  afterAll(() => game.stop());
  return game;
}
