import { execFileSync, spawn } from "node:child_process";
import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { Dialogue } from "../load/dialogue.ts";
import { end, freePort, owned, scratchFolder } from "../support/child.ts";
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
  );

  const wizard = await Dialogue.open(port);
  await wizard.run("connect wizard potrzebie");
  let room = "";
  for (let index = 0; index < players; index++) {
    if (index % roomSize === 0) room = /room #(\d+)/.exec(await wizard.run("@dig Room"))?.[1] ?? "";
    await wizard.run(
      `@pcreate ${playerName(index)}=${PASSWORD}\n@tel *${playerName(index)}=#${room}`,
    );
  }
  wizard.close();
  return {
    telnetPorts: [port],
    pids: () => withDescendants([Number(child.pid)]),
    stop: () => end(child),
  };
}
