import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { stringify } from "yaml";
import { parseTarget } from "../../plugins/_webhook/src/target.ts";
import { loaded } from "../plugins/support.ts";
import { sharedGame } from "../support/game.ts";
import { ROOT, temporaryFolder } from "../support/process.ts";
import type { TelnetPlayer } from "../support/telnet-player.ts";
import { Transcript } from "../support/transcript.ts";
import { logged } from "./support.ts";

const TOKEN = "s3cret-token";

/** Stands in for one service. `answers` are given first, and then 204. */
class Mock extends Transcript {
  answers = [];
  times = [];
  paths = new Set();
  server = createServer(async (request, response) => {
    const body = await text(request);
    const [status, headers] = this.answers.shift() ?? [204];
    this.paths.add(request.url);
    this.times.push(performance.now());
    response.writeHead(status, headers).end();
    this.write(`${status} ${body}\n`);
  });

  async listen() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${this.server.address().port}/api/webhooks/1/${TOKEN}`;
    afterAll(() => void this.server.close());
    return this;
  }

  async accepts(words) {
    return JSON.parse((await this.sees(new RegExp(`^204 .*${words}`))).slice(4));
  }
}

const [discord, slack, json, globalOnly] = await Promise.all(
  ["discord", "slack", "json", "global"].map((name) => new Mock(name).listen()),
);
const targets = [
  `discord location:* ${discord.url}`,
  `slack location:* channel:Public ${slack.url}`,
  `json location:* ${json.url}`,
  `json global:* ${globalOnly.url}`,
];
const game = sharedGame({
  files: { "core.yaml": stringify({ plugins: { webhook: { targets } } }) },
});

let al: TelnetPlayer;
beforeAll(async () => {
  await loaded(game, "dice");
  expect(game.core.stderr).not.toContain("plugin webhook");
  mkdirSync(join(game.home, "plugins"), { recursive: true });
  symlinkSync(join(ROOT, "plugins/_webhook"), join(game.home, "plugins/webhook"));
  await loaded(game, "webhook");
  ({ al } = await game.players("Al"));
});

test("each target gets its own streams, in its own format, and nobody is pinged", async () => {
  al.types("say %xr@everyone%xn <@1> <!here> & [a](b) https://example.com/@me/é_(b),c_d#e_f");
  expect(await discord.accepts("everyone")).toEqual({
    content:
      'Al says, "\\@everyone \\<\\@1\\> \\<!here\\> & \\[a\\](b) https://example.com/@me/é_(b),c_d#e_f"',
    allowed_mentions: { parse: [] },
  });
  expect(await slack.accepts("everyone")).toEqual({
    text: 'Al says, "@everyone &lt;@1&gt; &lt;!here&gt; &amp; [a](b) https://example.com/@me/é_(b),c_d#e_f"',
    mrkdwn: false,
    link_names: false,
    parse: "none",
  });
  expect(await json.accepts("everyone")).toMatchObject({
    type: "say",
    actor_kind: "character",
    stream: expect.stringMatching(/^location:/),
    text: expect.stringContaining('Al says, "@everyone'),
    data: { character_name: "Al" },
  });
  expect(globalOnly.lines).toEqual([]);
  expect([...discord.paths, ...json.paths]).toEqual([
    `/api/v10/webhooks/1/${TOKEN}`,
    `/api/webhooks/1/${TOKEN}`,
  ]);
});

test("a pose too long for Discord comes whole, in parts", async () => {
  al.types(`pose ${"word ".repeat(500)}end`);
  const parts = [await discord.accepts("Al word"), await discord.accepts("end")];
  expect(parts.map(({ content }) => content.length)).toEqual([2000, 506]);
});

test("a target that asks for a rest gets it, in order, and holds up no other", async () => {
  discord.answers.push([429, { "retry-after": "3" }]);
  al.types("say first\r\nsay second");
  await discord.sees(/^429 .*first/);
  const refusedAt = discord.times.at(-1);
  await slack.accepts("second");
  await discord.accepts("first");
  await discord.accepts("second");
  expect(discord.times.at(-2) - refusedAt).toBeGreaterThan(2990);
  expect(slack.times.at(-1)).toBeLessThan(discord.times.at(-2));
});

test("a target whose rate limit is spent is left until it resets", async () => {
  discord.answers.push([204, { "x-ratelimit-remaining": "0", "x-ratelimit-reset-after": "0.75" }]);
  al.types("say last\r\nsay next");
  await discord.accepts("next");
  expect(discord.times.at(-1) - discord.times.at(-2)).toBeGreaterThan(740);
  await slack.accepts("next");
});

test("a post that is refused for good is dropped", async () => {
  slack.answers.push([400]);
  al.types("say lost\r\nsay found");
  await slack.accepts("found");
  await logged(game, "Target 2 refused a post (HTTP 400)");
  expect(slack.lines.filter((line) => line.includes("lost"))).toHaveLength(1);
});

test("a target that is gone gets nothing more, until the plugin is reloaded", async () => {
  slack.answers.push([404]);
  al.types("say doomed\r\nsay queued");
  await logged(game, "Target 2 is gone (HTTP 404)");
  al.types("say unsent");
  await discord.accepts("unsent");
  await game.cli(["plugin", "reload", "webhook"]);
  al.types("say restored");
  await slack.accepts("restored");
  expect(slack.lines.filter((line) => /queued|unsent/.test(line))).toEqual([]);
});

test.each([
  [
    "slack",
    "https://discord.com/api/webhooks/1/t/slack",
    "https://discord.com/api/v10/webhooks/1/t/slack",
  ],
  [
    "discord",
    "https://discordapp.com/api/v6/webhooks/1/t?thread_id=2",
    "https://discordapp.com/api/v10/webhooks/1/t?thread_id=2",
  ],
  [
    "discord",
    "https://discord.com/api/v11/webhooks/1/t",
    "https://discord.com/api/v11/webhooks/1/t",
  ],
])("a %s target at %s is read as %s", (format, url, wanted) => {
  expect(parseTarget(`${format} global:* ${url}`, 0).url).toBe(wanted);
});

test("retries back off, what is waiting outlasts the Core, and no URL is logged", async () => {
  await json.accepts("restored");
  json.answers.push([500], [503, { "retry-after": "soon" }], [500, { "retry-after": "3600" }]);
  al.types("say patient");
  await logged(game, "Target 3 failed (HTTP 500). Trying again in 1 s.");
  await logged(game, "Target 3 failed (HTTP 503). Trying again in 2 s.");
  await logged(game, "Trying again in 3600 s.");
  expect(game.core.stderr).not.toContain(TOKEN);
  await game.restartCore();
  await json.accepts("patient");
});

test.each([
  [`https://example.com/${TOKEN}`, "must start with one of discord, slack, json"],
  [`slack https://example.com/${TOKEN}`, "needs streams"],
  [`slack character:* https://example.com/${TOKEN}`, "needs streams"],
  [`slack global:* example.com/${TOKEN}`, "must end with a URL"],
])("the target %s is explained without its URL", (line, problem) => {
  expect(() => parseTarget(line, 0)).toThrow(`Target 1 ${problem}`);
  expect(() => parseTarget(line, 0)).not.toThrow(TOKEN);
});

test("it loads from the files of the published package", () => {
  const folder = temporaryFolder();
  const run = (file, args, cwd) =>
    execFileSync(file, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const archive = run("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], ROOT);
  const installed = join(folder, "node_modules/holomush");
  mkdirSync(installed, { recursive: true });
  run("tar", ["-xzf", join(folder, archive.trim()), "--strip-components=1"], installed);
  symlinkSync(join(ROOT, "node_modules"), join(installed, "node_modules"));
  const check = ["dist/cli/main.js", "plugin", "check", "plugins/_webhook"];
  const config = ["--config", `targets=["json global:* ${globalOnly.url}"]`];
  expect(run(process.execPath, [...check, ...config], installed)).toContain("It loads.");
});
