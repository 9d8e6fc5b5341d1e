import { beforeAll, expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import type { TelnetPlayer } from "../../support/telnet-player.ts";
import { answer, enter, knock } from "./support.ts";

const game = sharedGame();
let wizard: TelnetPlayer;
beforeAll(async () => {
  wizard = await game.wizard();
});
const wiz = (line) => answer(wizard, line);

async function connectScreen() {
  const visitor = knock(game, "quit");
  await visitor.closes();
  return visitor.lines.join("\n");
}

test("a wizard edits the connect screen", async () => {
  expect(await wiz("@connectscreen Harbour Lights")).toBe("The connect screen is set.");
  await wiz("@connectscreen/add %b%bSmugglers welcome.");
  expect(await connectScreen()).toContain("Harbour Lights\n  Smugglers welcome.\n\nTo play");
  expect(await wiz(`@connectscreen/add ${"x".repeat(16_000)}`)).toContain("at most 16000");
  expect(await wiz("@connectscreen/clear")).toBe("The connect screen is cleared.");
  expect(await connectScreen()).toContain("Welcome to HoloMUSH.");
});

test("the message of the day greets each login", async () => {
  await wiz("@motd Ball on Friday.%rBring a mask.");
  const { al } = await game.players("Al");
  await al.sees("Bring a mask.");
  expect(await al.does("motd")).toBe("Ball on Friday.\nBring a mask.");
  await wiz("@motd/clear");
  expect(await wiz("@motd")).toBe("No message of the day is set.");
});

test("with registration closed, only staff make characters", async () => {
  const { bob } = await game.players("Bob");
  expect(await wiz("@config registration=off")).toBe("registration is now off.");
  expect(await connectScreen()).not.toContain("create");
  await knock(game, "create Cy pw").sees("Registration is closed.");
  expect(await answer(bob, "@alts/create Cy")).toContain("Registration is closed.");
  expect(await wiz("@pcreate Cy")).toBe("Give a password, after an = sign.");
  expect(await wiz("@pcreate Cy=")).toBe("A password cannot be empty.");
  expect(await wiz("@pcreate bob=pw")).toBe("There is already a character with that name.");
  expect(await wiz("@pcreate Cy=two words")).toMatch(/^New player 'Cy' \(#\d+\) created\.$/);
  await game.connect("Cy", "two words");
  await wiz("@config/set registration=yes");
  expect(await wizard.does("@config")).toMatch(/^registration +on /m);
});

test("@config refuses what it does not understand", async () => {
  expect(await wiz("@config colour=red")).toContain("The options are registration, guests,");
  expect(await wiz("@config guests=maybe")).toBe("guests can be on or off.");
  expect(await wiz("@config max_guests=-1")).toBe("max_guests can be a whole number above 0.");
});

test("guests are off at first, then bounded, limited and forgotten", async () => {
  await knock(game, "connect guest").sees("This game does not take guests.");
  await wiz("@config guests=on");
  await wiz("@config max_guests=2");
  expect(await connectScreen()).toContain('"connect guest"');
  const first = await enter(game, "connect guest");
  const second = await enter(game, "co Guest");
  await first.sees("You are visiting as Guest1");
  await second.sees("You are visiting as Guest2");
  await knock(game, "connect guest").sees("There is no room for another guest");
  await knock(game, "connect Guest1 anything").sees("has a different password");

  for (const line of ["@password a=b", "@alts/create Sly"]) {
    expect(await answer(first, line)).toBe("Permission denied.");
  }
  for (const line of ["@role Guest1=player", "@newpassword Guest1=pw", "@pcreate/alt Sly=Guest1"]) {
    expect(await wiz(line)).toBe("Guest1 is a guest, and has no account.");
  }
  expect(await wiz("@ban Guest1=rude")).toContain("A guest has no account to ban.");

  await first.does("say my secret");
  expect(await first.does("recall")).toContain("my secret");
  await wiz("@mute Guest1=my secret");
  await first.quits();
  await wizard.sees("Guest1 has disconnected.");
  expect(await wiz("@boot Guest1")).toBe("There is no character with that full name.");
  await game.restartCore();
  const later = await enter(game, "connect guest");
  await later.sees("You are visiting as Guest1");
  await later.does("recall");
  expect(await later.heard()).not.toContain("my secret");
  expect(await answer(second, "say still here")).toBe('You say, "still here"');

  await wiz("@sitelock/register 127.0.0.8=rude guests");
  await knock(game, "connect guest", "127.0.0.8").sees("New characters and guests from your");
});
