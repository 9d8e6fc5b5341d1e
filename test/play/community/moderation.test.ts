import { beforeAll, expect, test } from "vitest";
import { apiClient } from "../../support/api-client.ts";
import { sharedGame } from "../../support/game.ts";
import type { TelnetPlayer } from "../../support/telnet-player.ts";
import { answer, enter, knock } from "./support.ts";

const game = sharedGame();
let wizard: TelnetPlayer;
beforeAll(async () => {
  wizard = await game.wizard();
});
const wiz = (line) => answer(wizard, line);

test("staff commands are for wizards alone", async () => {
  const { bea } = await game.players("Bea");
  await wiz("@role Bea=builder");
  const names =
    "boot wall pcreate newpassword sitelock mute unmute ban unban role whois nuke config motd connectscreen audit";
  for (const name of names.split(" ")) {
    expect(await answer(bea, `@${name} Wizard=x`)).toBe("Permission denied.");
  }
});

test("@boot ends every connection, and the player may come back", async () => {
  const { al } = await game.players("Al");
  const second = await game.connect("Al");
  expect(await wiz("@boot A")).toBe("There is no character with that full name.");
  expect(await wiz("@boot al=Take a breather.")).toBe("You booted Al off!");
  for (const connection of [al, second]) {
    await connection.sees("You are politely shown to the door: Take a breather.");
    await connection.closes();
  }
  expect(await wiz("@boot Al")).toBe("Al is not connected.");
  await game.connect("Al");
});

test("@wall reaches everyone", async () => {
  const { cy } = await game.players("Cy");
  expect(await wiz("@wall")).toBe("Announce what?");
  await wiz("@wall Dinner!");
  await cy.sees('Announcement: Wizard shouts, "Dinner!"');
  await wiz("@wall :rings a bell.");
  await cy.sees("Announcement: Wizard rings a bell.");
});

test("a mute silences old alts and new ones, until it is lifted", async () => {
  const { dee } = await game.players("Dee");
  await dee.does("@alts/create Dora");
  expect(await wiz("@mute Dee=shouting")).toBe("Dee is muted until further notice: shouting");
  const notice = "You are muted until further notice: shouting";
  await dee.sees(notice);
  await dee.does("@alts/create Dot");
  for (const player of [dee, await game.connect("Dora"), await game.connect("Dot")]) {
    expect(await answer(player, "say psst")).toBe(notice);
    expect(await answer(player, ":psst")).toBe(notice);
  }
  expect(await wizard.heard()).not.toContain("psst");
  expect(await wiz("@mute")).toMatch(/^Dee +until further notice: shouting$/);
  expect(await wiz("@unmute Dee")).toBe("Dee is no longer muted.");
  expect(await answer(dee, "say sorry")).toBe('You say, "sorry"');
  expect(await wiz("@unmute Dee")).toBe("Dee is not muted.");
  expect(await wiz("@mute")).toBe("Nobody is muted.");
});

test("a mute, a ban and a site lock run out by themselves", async () => {
  await game.players("Eve");
  await wiz("@mute Eve=1s cool off");
  await wiz("@sitelock 127.0.0.9=1s cool off");
  expect(await wiz("@ban Eve=1 second cool off")).toMatch(/^Eve is banned until .* UTC: cool off$/);
  await expect.poll(() => wiz("@ban"), { timeout: 20_000 }).toBe("Nobody is banned.");
  const eve = await enter(game, "connect Eve player-secret", "127.0.0.9");
  expect(await answer(eve, "say hi")).toBe('You say, "hi"');
});

test.each([
  ["@ban Wizard", "Give a reason, after an = sign."],
  ["@ban Wizard=3d", "Give a reason, after an = sign."],
  ["@ban Wizard=3 months spam", "Give a time such as 30m, 12h, 3d or 2w, up to 3650d."],
  ["@ban Wizard=0m spam", "Give a time such as 30m, 12h, 3d or 2w, up to 3650d."],
  ["@ban Wizard=1.5h spam", "Give a time such as 30m, 12h, 3d or 2w, up to 3650d."],
  ["@ban Wizard=99999999999999999w spam", "Give a time such as 30m, 12h, 3d or 2w, up to 3650d."],
  [`@mute Wizard=${"x".repeat(201)}`, "A reason can have at most 200 characters."],
  ["@ban #0=spam", "There is no character with that full name."],
  ["@unban Wizard", "Wizard is not banned."],
  ["@role Wizard=guest", "The roles are player, builder, wizard."],
  ["@role Wizard=wizard", "Wizard is already a wizard."],
  ["@sitelock/remove 192.0.2.1", "There is no lock on 192.0.2.1."],
  ["@audit/before soon", "Give the number of an entry."],
])("%.40s is refused", async (line, refusal) => {
  expect(await wiz(line)).toBe(refusal);
});

test("a ban covers alts, outlasts a crash, and is told only to the right password", async () => {
  const { fay } = await game.players("Fay");
  await fay.does("@alts/create Flo");
  const flo = await game.connect("Flo");
  await wiz("@ban Fay=harassment");
  const notice = "You are banned until further notice: harassment";
  for (const player of [fay, flo]) {
    await player.sees(notice);
    await player.closes();
  }
  await game.restartCore();
  await knock(game, "connect Flo wrong").sees("has a different password");
  await wiz("@nuke/confirm Fay");
  await knock(game, "connect Flo player-secret").sees(notice);
  expect(await wiz("@whois Flo")).toBe("Banned until further notice: harassment");
  expect(await wiz("@unban Flo")).toBe("Flo may log in again.");
  await game.connect("Flo");
});

test("the API names a mute and a ban by its own codes", async () => {
  await wiz("@pcreate Robot=player-secret");
  const api = apiClient(game);
  const robot = await api.play("Robot");
  await wiz("@mute Robot=beeping");
  expect(await robot.does("say beep")).toMatchObject({ error: "Permission denied" });
  await wiz("@unmute Robot");
  await wiz("@ban Robot=beeping");
  await expect(robot.does("look")).rejects.toThrow("Invalid or expired session");
  expect(await api.play("Robot")).toMatchObject({ success: false, error: "Account locked" });
  const guess = await api.authenticate({ username: "Robot", password: "wrong" });
  expect(guess.error).toBe("Invalid credentials");
});

test("the last wizard who can log in cannot be demoted, banned or deleted", async () => {
  const refusal = "That would leave the game without a wizard.";
  const { gil } = await game.players("Gil");
  await wiz("@pcreate/alt Mortal=me");
  expect(await wiz("@role Gil=Wizard")).toBe("Gil is now a wizard.");
  await gil.sees("You are now a wizard.");
  expect(await gil.does("@role")).toMatch(/Wizard +wizard\nGil +wizard/);
  await wiz("@ban Gil=gone rogue");
  for (const line of ["@role me=player", "@ban me=x", "@ban Mortal=x", "@nuke/confirm me"]) {
    expect(await wiz(line)).toBe(refusal);
  }
  expect(await wiz("@role Gil=player")).toBe("Gil is now a player.");
});

test("@nuke asks first, disconnects, and frees the name", async () => {
  const { hal } = await game.players("Hal");
  expect(await wiz("@nuke Hal")).toContain("type: @nuke/confirm Hal");
  await wiz("@mute Hal=rude");
  expect(await wiz("@nuke/confirm Hal")).toMatch(/^Hal\(#\d+\) has been deleted\.$/);
  await hal.sees("Your character has been deleted.");
  await hal.closes();
  expect(await wiz("@mute")).toBe("Nobody is muted.");
  await game.players("HaI");
});

test("a site lock keeps out a range, but never a wizard", async () => {
  const ida = await enter(game, "create Ida player-secret", "127.0.1.5");
  expect(await wiz("@whois Ida")).toBe("Connected from 127.0.1.5");
  expect(await wiz("@sitelock/register 127.0.1.77/24=spam")).toBe(
    "127.0.1.0/24 is locked against newcomers until further notice: spam",
  );
  await knock(game, "create Ivo pw", "127.0.1.6").sees("New characters and guests from your");
  expect(await answer(ida, "@alts/create Ivo")).toContain("New characters and guests from your");
  await enter(game, "connect Ida player-secret", "127.0.1.6");

  await wiz("@sitelock 127.0.1.0/24=more spam");
  const notice = "Logins from your address are refused until further notice: more spam";
  await ida.sees(notice);
  await ida.closes();
  await knock(game, "connect Ida player-secret", "127.0.1.7").sees(notice);
  await enter(game, "connect Wizard wizard-secret", "127.0.1.7");
  await enter(game, "connect Ida player-secret", "127.0.2.7");

  await wiz("@sitelock 2001:DB8:0::/32=botnet");
  expect(await wiz("@sitelock/check 2001:db8:5::1")).toMatch(/^2001:db8::\/32 +against everyone/);
  expect(await wiz("@sitelock/check 2001:db9::1")).toBe("No site locks apply.");
  expect(await wiz("@sitelock/remove 127.0.1.0/24")).toBe("127.0.1.0/24 is no longer locked.");
  expect(await wizard.does("@sitelock")).not.toContain("127.0.1.0");
  await enter(game, "connect Ida player-secret", "127.0.1.7");
});

test("the audit log has what was done, and not what was refused", async () => {
  const { josephine } = await game.players("Josephine");
  await wiz("@mute Josephine=a private matter");
  await wiz("@unban Josephine");
  await wiz("@role Josephine=builder");
  const [, ...rows] = (await wizard.does("@audit josephine")).split("\n");
  expect(rows.map((row) => row.split(/ {2,}/).slice(2))).toEqual([
    ["Wizard", "mute", "Josephine", "until further notice: a private matter"],
    ["Wizard", "role", "Josephine", "player to builder"],
  ]);
  expect(await wiz(`@audit/before ${Number.parseInt(rows[1], 10)}`)).toContain("a private matter");
  expect(await wiz("@audit unheard of")).toBe("The audit log has no such entries.");
  expect(await josephine.heard()).not.toContain("player to builder");
});
