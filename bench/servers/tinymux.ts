import { execFileSync, spawn } from "node:child_process";
import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../test/support/process.ts";
import { Dialogue } from "../load/dialogue.ts";
import { end, owned, scratchFolder } from "../support/child.ts";
import { withDescendants } from "../support/usage.ts";
import { type Cast, PASSWORD, playerName, type Server } from "./server.ts";

const INSTALLER = "/usr/games/tinymux-install";

/** Lifts every limit that would hold TinyMUX back. */
const SETTINGS = `
ip_address 127.0.0.1
hostnames no
command_quota_max 100000000
command_quota_increment 10000000
pcreate_per_hour 1000000
output_limit 16000000
`;

export const hasTinyMux = (): boolean => existsSync(INSTALLER);

export async function startTinyMux({ players, roomSize }: Cast): Promise<Server> {
  const folder = scratchFolder();
  const cwd = join(folder, "tinymux/game");
  const port = await freePort();
  execFileSync(INSTALLER, { cwd: folder });
  appendFileSync(join(cwd, "netmux.conf"), `${SETTINGS}port ${port}\n`);
  const args = ["-c", "netmux.conf", "-p", "netmux.pid", "-e", "."];
  const child = owned(
    spawn("bin/netmux", args, { cwd, env: { LD_LIBRARY_PATH: "bin" }, stdio: "ignore" }),
    // Its handler for SIGTERM sometimes spins for ever.
    "SIGKILL",
  );

  const wizard = await Dialogue.open(port);
  await wizard.run("connect wizard potrzebie");
  for (let first = 0; first < players; first += roomSize) {
    const room = /room #(\d+)/.exec(await wizard.run("@dig Room"))?.[1];
    const names = Array.from({ length: roomSize }, (_, index) => playerName(first + index));
    await wizard.run(
      names.map((name) => `@pcreate ${name}=${PASSWORD}\n@tel *${name}=#${room}`).join("\n"),
    );
  }
  wizard.close();
  return {
    telnetPorts: [port],
    pids: () => withDescendants([Number(child.pid)]),
    stop: () => end(child),
  };
}
