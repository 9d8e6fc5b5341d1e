import { chmodSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { ROOT } from "../support/process.ts";

export const fixture = (name) => join(ROOT, "test/binary/plugins", name);

export function manifest(name, binary, fields = {}) {
  const basics = { name, version: "1.0.0", type: "binary", capabilities: ["events.emit.location"] };
  return {
    [`plugins/${name}/plugin.yaml`]: stringify({ ...basics, ...fields, "binary-plugin": binary }),
  };
}

/** The files of a plugin that runs plugins/plain.mjs. */
export function plainPlugin(name, { address, env } = {}) {
  const args = [name, `I am ${name}`, address].filter(Boolean);
  return manifest(name, { executable: fixture("plain.mjs"), args, env });
}

/** Puts an executable in place in one step, as a build tool does. */
export function writeExecutable(game, path, content) {
  game.write(`${path}.new`, content);
  chmodSync(join(game.home, `${path}.new`), 0o755);
  renameSync(join(game.home, `${path}.new`), join(game.home, path));
}

/** Waits until the Core's log has had this text at any time, and gives its line. */
export async function logged(game, wanted) {
  const find = () =>
    game.core.lines.find((line) => (wanted.test ? wanted.test(line) : line.includes(wanted)));
  await game.core.until(find, String(wanted));
  return find();
}

/** Tells plugins/plain.mjs to do something, and gives its answer. */
export async function ask(player, name, word) {
  player.position = player.lines.length;
  player.types(`say ${name} ${word}`);
  return /"(.*)"/.exec(await player.sees(`${name} says`))[1];
}

export const numberIn = (text) => Number(/\d+/.exec(text)[0]);

/** A zombie has ended, though in a container nothing may ever collect it. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
