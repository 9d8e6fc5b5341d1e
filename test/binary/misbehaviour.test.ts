import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { loaded } from "../plugins/support.ts";
import { sharedGame } from "../support/game.ts";
import type { TelnetPlayer } from "../support/telnet-player.ts";
import { ask, fixture, isRunning, logged, manifest, numberIn, plainPlugin } from "./support.ts";

const NAMES = ["bystander", "hanger", "crasher", "flooder", "rude", "sickly", "doomed"];
const game = sharedGame({
  files: Object.assign(
    manifest("sdk", { executable: fixture("on-sdk.mjs") }),
    ...NAMES.map((name) => plainPlugin(name)),
  ),
});

let al: TelnetPlayer;
let bob: TelnetPlayer;
beforeAll(async () => {
  await loaded(game, "sdk", ...NAMES);
  ({ al, bob } = await game.players("Al", "Bob"));
});

let chats = 0;
async function playGoesOn() {
  al.types(`say line ${++chats}`);
  await bob.sees(`Al says, "line ${chats}"`);
  expect(await ask(al, "bystander", "hello")).toBe("I am bystander");
}

async function remove(name) {
  rmSync(join(game.home, "plugins", name), { recursive: true });
  await logged(game, `Unloading the plugin ${name}.`);
}

test("one that hangs is restarted, and hears the next event", async () => {
  const pid = numberIn(await ask(al, "hanger", "pid"));
  al.types("say hanger hang");
  await logged(game, "hanging");
  await playGoesOn();
  expect(await ask(al, "hanger", "hello")).toBe("I am hanger");
  await logged(game, /failed, and changed nothing: timed out after 5 seconds/);
  expect(isRunning(pid)).toBe(false);
});

test("the event in hand at a crash is tried once more", async () => {
  expect(await ask(al, "crasher", "stumble")).toBe("recovered");
  expect((await al.heard()).match(/recovered/g)).toHaveLength(1);
});

test("an event that crashes it twice is skipped, and the next is not", async () => {
  al.types("say crasher crash");
  await playGoesOn();
  expect(await ask(al, "crasher", "hello")).toBe("I am crasher");
  await logged(game, /failed, and changed nothing: exited with code 3/);
  expect(await logged(game, /exited with code 3, and is being restarted/)).toContain(
    "my last words",
  );
});

test("a command that crashes it changes nothing, and the player sees none of its stderr", async () => {
  expect(await al.does("die")).toMatch(/nothing was changed/);
  await logged(game, "a private detail");
  expect(await al.heard()).not.toMatch(/Never seen|private detail/);
});

test("one that floods its output goes on working, and fills no log", async () => {
  await ask(al, "flooder", "flood");
  await logged(game, "It logs too fast.");
  await playGoesOn();
  expect(await ask(al, "flooder", "hello")).toBe("I am flooder");
  await remove("flooder");
  expect(game.core.lines.length).toBeLessThan(2000);
});

test.each([
  ["huge", /changed nothing: its answer is over 4 MiB/],
  ["many", /changed nothing: it returned over 1000 events/],
  ["garbage", /changed nothing: .*pars/],
  ["unavailable", /changed nothing: my database is away/],
])("a bad answer fails that event alone: %s", async (word, error) => {
  const pid = await ask(al, "rude", "pid");
  al.types(`say rude ${word}`);
  await logged(game, error);
  await playGoesOn();
  expect(await ask(al, "rude", "pid")).toBe(pid);
});

test("one that ignores shutdown is killed, with what it started", async () => {
  const pids = [numberIn(await ask(al, "rude", "pid")), numberIn(await ask(al, "rude", "fork"))];
  await ask(al, "rude", "cling");
  await remove("rude");
  await logged(game, "ignoring SIGTERM");
  await playGoesOn();
  await expect.poll(() => pids.filter(isRunning), { timeout: 30_000 }).toEqual([]);
});

test("one that fails its health checks is restarted", async () => {
  const pid = await ask(al, "sickly", "pid");
  await ask(al, "sickly", "sicken");
  await logged(
    game,
    "failed its health check (it says that it is not serving), and is being restarted",
  );
  expect(await ask(al, "sickly", "pid")).not.toBe(pid);
});

test("one that keeps crashing waits longer each time, and is then marked failed", async () => {
  for (let count = 0; count < 4; count++) al.types("say doomed crash");
  expect(await logged(game, "The plugin doomed keeps failing")).toMatch(
    /exited with code 3.*last lines of its stderr.*my last words/,
  );
  const waits = game.core.lines
    .filter((line) => line.includes("doomed"))
    .flatMap((line) => /restarted in ([\d.]+) s/.exec(line)?.[1] ?? []);
  expect(waits.slice(0, 2)).toEqual(["0.1", "0.4"]);
  await playGoesOn();
});
