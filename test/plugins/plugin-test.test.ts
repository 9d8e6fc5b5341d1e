import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/cli/plugin/test/compare.ts";
import { parseTranscript } from "../../src/cli/plugin/test/transcript.ts";
import { holomush, temporaryFolder } from "../support/process.ts";

const BELL = `
holomush.command("ring", function(ctx)
  print("ringing")
  ctx.tell_room(ctx.character.name .. " rings.")
  holomush.after(86400, function() ctx.tell_room("An echo, at " .. os.date("%Y-%m-%d %H:%M.")) end)
end)
holomush.command("toll", function(ctx)
  local count = 0
  holomush.every(60, function() count = count + 1; ctx.tell_room("Toll " .. count) end)
end)
holomush.command("draw", function(ctx) ctx.reply(math.random(1000000)) end)
holomush.command("parrot", function(ctx) ctx.reply(ctx.args) end)
holomush.command("crack", function() error("cracked") end)`;

async function play(transcript, ...flags) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "bell.lua"), BELL);
  writeFileSync(join(cwd, "bell.transcript"), transcript);
  const again = (...more) => holomush(["plugin", "test", "bell.lua", ...more], { cwd });
  const result = await again(...flags);
  return { ...result, again, file: readFileSync(join(cwd, "bell.transcript"), "utf8") };
}

test("characters come and go, plugins are switched, and the clock moves only in a wait", async () => {
  const { stdout, code } = await play(`
plugin dice
config dice.max_dice=2
clock 2031-05-04T20:30+02:00
player Al
builder Bob

Al> ring
Al rings.
Bob| Al rings.
wait 23h
Bob> quit
...
wait 1h
Al| An echo, at 2031-05-05 18:30.
connect Bob
Al| Bob has connected.

Bob> roll 3d6
You can roll 1 to 2 dice ...
Al|
disable dice
> roll d6
Huh?...
enable dice
> roll d6
dice says, "Wizard rolled 1d6: ..."

# More events than timers may cause in one burst.
> toll
wait 18h
Toll 1
...
Toll 1080
reload bell
wait 1h
`);
  expect(stdout).toBe("ok   bell.transcript\n1 passed, 0 failed.\n");
  expect(code).toBe(0);
});

test("a mismatch or a failed handler shows as a diff, and exits with 1", async () => {
  const { stdout, code } = await play("player Al\n> ring\nWizard sings.\nAl|\nAl> crack\n...\n");
  expect(stdout).toBe(`FAIL bell.transcript:2
    > ring
  - Wizard sings.
  + Wizard rings.
  + Al| Wizard rings.
    [info] ringing
FAIL bell.transcript:5
    Al> crack
    ...
  + log| The command crack failed, and changed nothing: bell.lua:13: cracked
0 passed, 1 failed.
`);
  expect(code).toBe(1);
});

test("--update writes what was seen, and the seed makes it hold", async () => {
  const { file, again } = await play(
    "player Al\n# Luck.\n> draw\n0\nAl| 0\n\n> parrot wait 1d\n> ring\n... rings.\n",
    "--update",
  );
  expect(file).toMatch(
    /^player Al\n# Luck.\n> draw\n[1-9]\d*\nAl\|\n\n> parrot wait 1d\nWizard\| wait 1d\n> ring\n\.\.\. rings\.\n$/,
  );
  expect((await again()).code).toBe(0);
  expect((await play(`seed 2\n${file}`)).stdout).toMatch(/> draw\n {2}- \d+\n {2}\+ \d+\n/);
});

test.each([
  ["plugin bank\n> look", /There is no plugin bank in /],
  ["config volume=11\n> look", /bell\.volume: the plugin has no such setting/],
  ["http 200 OK", /:1\n {2}No request is waiting/],
  ["> quit\n...\n> look", /:3\n {2}Wizard is not connected\. Add a line above: connect Wizard/],
])("%j cannot be played", async (transcript, reason) => {
  expect(await play(transcript)).toMatchObject({ code: 1, stdout: expect.stringMatching(reason) });
});

test("a plugin with no transcript does not pass", async () => {
  expect(await holomush(["plugin", "test", temporaryFolder()])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("has no transcript"),
  });
});

test.each([
  ["# Nothing.", "nothing to play"],
  ["Al> look", "There is no Al yet"],
  ["> look\nAl| Hello", "There is no Al yet"],
  ["player Al\nHello", "Say who sees this"],
  ["player al", "Give names such as Al"],
  ["wait forever", "Give a time such as"],
  ["> look\nseed 2", "must come before the first step"],
  ["seed x", "Give a whole number"],
  ["clock 2030-01-01T12:00", "with its zone"],
  ["http OK", "Give a status"],
])("%j is not a transcript", (text, reason) => {
  expect(() => parseTranscript(text.split("\n"))).toThrow(reason);
});

test.each([
  ["a,...,d", "a,b,c,d", " a, ..., d"],
  ["a,...,d", "a,d", " a, ..., d"],
  ["...,b", "b,b", " ..., b"],
  ["...,b", "a", " ...,-b"],
  ["a...c...e", "abcde", " a...c...e"],
  ["a...a", "a", "-a...a,+a"],
  ["a,b,c", "a,c,d", " a,-b, c,+d"],
])("%s against %s", (expected, seen, diff) => {
  const lines = compare(expected.split(","), seen.split(","));
  expect(lines.map(({ mark, text }) => mark + text).join()).toBe(diff);
});
