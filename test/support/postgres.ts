import { execFile, execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { freePort } from "./process.ts";

const DEBIAN = "/usr/lib/postgresql";
export const DATABASE_PASSWORD = "database-secret";

/** The folder of PostgreSQL's programs, or undefined. */
export const POSTGRES = [
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : []),
  ...(process.env.PATH ?? "").split(":"),
].find((folder) => existsSync(join(folder, "initdb")));

/** PostgreSQL refuses to run as root. */
function serverUser(): { uid: number; gid: number } | undefined {
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return process.getuid?.() === 0 ? { uid: id("-u"), gid: id("-g") } : undefined;
}

/** A PostgreSQL server of the tests' own, on a loopback port. */
export class Cluster {
  port: number;
  folder = "";
  user: ReturnType<typeof serverUser>;

  constructor(port = 0) {
    this.port = port;
  }

  async create(parent = tmpdir()) {
    this.port = await freePort();
    this.#makeFolder(parent);
    writeFileSync(join(this.folder, "password"), DATABASE_PASSWORD, { mode: 0o644 });
    await this.#run(
      "initdb",
      ...["--username=mush", "--pwfile=password", "--auth=scram-sha-256"],
      ...["--encoding=UTF8", "--no-locale", "--no-sync"],
    );
    await this.start();
    return this;
  }

  /** Makes this a hot standby of `primary`, in place of `create`. */
  async follow(primary: Cluster) {
    this.port = await freePort();
    this.#makeFolder(tmpdir());
    const source = `--dbname=${primary.#url("postgres")}`;
    const options = ["--pgdata=data", "--write-recovery-conf", "--checkpoint=fast", "--no-sync"];
    await this.#run("pg_basebackup", source, ...options);
    await this.start();
    return this;
  }

  promote() {
    return this.#run("pg_ctl", "promote", "--wait");
  }

  /** Writes a file that only the server's user can read, and gives its path. */
  write(name: string, content: string) {
    const path = join(this.folder, name);
    writeFileSync(path, content, { mode: 0o600 });
    if (this.user) chownSync(path, this.user.uid, this.user.gid);
    return path;
  }

  start() {
    const options = `-p ${this.port} -h 127.0.0.1 -c unix_socket_directories= -c shared_buffers=32MB`;
    return this.#run("pg_ctl", "start", "--wait", "--log=log", "-o", options);
  }

  /** The mode `immediate` is a crash. */
  stop(mode = "immediate") {
    return this.#run("pg_ctl", "stop", "--wait", `--mode=${mode}`);
  }

  get isRunning() {
    return existsSync(join(this.folder, "data/postmaster.pid"));
  }

  async destroy() {
    if (!this.folder) return;
    if (this.isRunning) await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Gives the new database's URL. */
  createDatabase(options = "") {
    const name = `game_${randomBytes(6).toString("hex")}`;
    psql(this.#url("postgres"), `CREATE DATABASE ${name} TEMPLATE template0 ${options}`);
    return this.#url(name);
  }

  #makeFolder(parent: string) {
    this.user = serverUser();
    this.folder = mkdtempSync(join(parent, "holomush-postgres-"));
    if (this.user) chownSync(this.folder, this.user.uid, this.user.gid);
  }

  #url(database: string) {
    return `postgres://mush:${DATABASE_PASSWORD}@127.0.0.1:${this.port}/${database}`;
  }

  #run(program: string, ...args: string[]) {
    const options = { ...this.user, cwd: this.folder, env: { PGDATA: join(this.folder, "data") } };
    return promisify(execFile)(join(POSTGRES ?? "", program), args, options);
  }
}

/** Runs SQL, and gives its output as plain text. */
export function psql(url: string, sql: string) {
  const args = ["--no-psqlrc", "--quiet", "--tuples-only", "--no-align", "--command", sql, url];
  return execFileSync(join(POSTGRES ?? "", "psql"), args, { encoding: "utf8" }).trim();
}

/** The server that every game of a run with `TEST_STORE=postgres` uses. */
export function sharedCluster() {
  const port = process.env.TEST_POSTGRES_PORT;
  return port ? new Cluster(Number(port)) : undefined;
}
