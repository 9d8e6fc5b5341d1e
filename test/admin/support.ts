import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { loadAuthority } from "../../src/platform/certificates/identity.ts";
import { issueCertificate } from "../../src/platform/certificates/issue.ts";
import { saveKeyPair } from "../../src/platform/certificates/provision.ts";
import { WIZARD_PASSWORD } from "../support/game.ts";
import { HolomushProcess } from "../support/process.ts";

// A test here runs a dozen processes in turn.
vi.setConfig({ testTimeout: 180_000 });

export const DAY_MS = 86_400_000;

export const FLIP = `holomush.command("flip", { help = "Flip a coin." }, function(ctx)
  holomush.log("info", "flipped")
  ctx.reply("Heads.")
end)`;

/** Runs a command that must succeed, and gives what it printed. */
export async function run(game, args, input) {
  const { code, stdout, stderr } = await game.cli(args, { input });
  expect(code, stderr).toBe(0);
  return stdout;
}

export async function json(game, args) {
  return JSON.parse(await run(game, [...args, "--json"]));
}

/** Runs a command that must fail, and gives its last line. */
export async function complaint(game, args, { input, code = 1 } = {}) {
  const result = await game.cli(args, { input });
  expect(result.code, result.stdout + result.stderr).toBe(code);
  expect(result.stderr).toMatch(/^holomush: [^\n]+\n$(?!\n|.)/m);
  return result.stderr.trimEnd().split("\n").at(-1);
}

/** Runs `holomush start` on a game's home, until it says how to connect. */
export async function start(game, ...flags) {
  await game.choosePorts();
  const running = new HolomushProcess(
    [
      ...["start", "--home", game.home, "--grpc-addr", `127.0.0.1:${game.grpcPort}`],
      ...["--telnet-addr", `127.0.0.1:${game.telnetPort}`, "--web-addr", "127.0.0.1:0", ...flags],
    ],
    { env: { HOLOMUSH_ADMIN_PASSWORD: WIZARD_PASSWORD, HOLOMUSH_DATABASE_URL: game.databaseUrl } },
  );
  onTestFinished(() => running.kill("SIGTERM"));
  await running.until(() => running.stdout.includes("0.0.0.0:4202"), "how to connect");
  return running;
}

/**
 * The same, with the Gateway's settings in its file. `game.configure` then writes that file again,
 * with some changes from these.
 */
export async function startOnSettings(game, settings = {}, { main } = {}) {
  await game.choosePorts();
  const first = {
    telnet_addr: `127.0.0.1:${game.telnetPort}`,
    web_addr: `127.0.0.1:${game.webPort}`,
    rate_limits: false,
    ...settings,
  };
  game.configure = (changes) => {
    const lines = Object.entries({ ...first, ...changes }).map((entry) => entry.join(": "));
    game.write("gateway.yaml", lines.join("\n"));
  };
  game.configure();
  const running = new HolomushProcess(
    ["start", "--home", game.home, "--grpc-addr", "127.0.0.1:0"],
    {
      env: { HOLOMUSH_ADMIN_PASSWORD: WIZARD_PASSWORD, HOLOMUSH_DATABASE_URL: game.databaseUrl },
      main,
    },
  );
  onTestFinished(() => running.kill("SIGTERM"));
  await running.sees("The game is running.");
  return running;
}

/** Gives `game` a certificate from `issuer`'s authority that has this many days left. */
export async function age(game, role, daysLeft, issuer = game) {
  const authority = loadAuthority(join(issuer.home, "certs"));
  const expires = new Date(Date.now() + daysLeft * DAY_MS);
  const pair = await issueCertificate(authority, authority.gameId, role, expires);
  saveKeyPair(join(game.home, "certs"), role, pair);
}
