import { afterAll, beforeAll, expect, test } from "vitest";
import { Engine } from "../../world/engine.ts";

const engine = new Engine();
const says = async (name, line) => (await engine.does(name, line)).text;

beforeAll(async () => {
  await engine.start();
  await engine.connect("Wizard");
  for (const name of ["Head", "Mod", "Peer", "Bob", "Cy"]) await engine.add(name, "player");
  await engine.does("Wizard", "@role/create moderator=mute, boot sitelock hide");
  await engine.does("Wizard", "@role/create head=mute boot sitelock hide roles");
  for (const grant of ["Head=head", "Mod=moderator", "Peer=moderator"]) {
    await engine.does("Wizard", `@role ${grant}`);
  }
});
afterAll(() => engine.stop());

test("a moderator has the commands of the role, and no others", async () => {
  expect(await says("Mod", "@mute Bob=1h shouting")).toContain("Bob is muted");
  expect(await says("Mod", "@unmute Bob")).toBe("Bob is no longer muted.");
  for (const line of ["@ban Bob=rude", "@role Bob=moderator", "@whois Bob", "@newpassword Bob=x"]) {
    expect(await says("Mod", line)).toBe("Permission denied.");
  }
  expect(await says("Mod", "help")).toMatch(/Running the game: .*@mute/);
  expect(await says("Mod", "help")).not.toContain("@ban");
  expect(await says("Bob", "help")).not.toContain("@mute");
  expect(await says("Wizard", "@role")).toMatch(
    /Mod +moderator.*moderator +boot, hide, mute, sitelock/s,
  );
});

test("nobody acts on an equal or a superior, even through an alt, or lifts their own mute", async () => {
  await engine.does("Wizard", "@pcreate/alt Quiet=Head");
  for (const name of ["Wizard", "Head", "Quiet", "Peer", "Mod"]) {
    expect(await says("Mod", `@mute ${name}=no`)).toBe(
      `You cannot do that to ${name}. Ask a wizard.`,
    );
  }
  expect(await says("Mod", "@boot Head")).toContain("You cannot do that");
  await engine.does("Head", "@mute Mod=calm down");
  expect(await says("Mod", "@unmute me")).toContain("You cannot do that");
  await engine.does("Head", "@unmute Mod");

  await engine.does("Wizard", "@power Cy=no_quota");
  expect(await says("Mod", "@mute Cy=1s a perk is no rank")).toContain("Cy is muted");
  await engine.does("Mod", "@unmute Cy");
});

test("nobody grants what they do not hold", async () => {
  expect(await says("Head", "@role/create judge=mute ban")).toContain("you do not hold: ban.");
  expect(await says("Head", "@role/create moderator=ban")).toContain("you do not hold: ban.");
  expect(await says("Head", "@power Bob=ban")).toContain("you do not hold: ban.");
  expect(await says("Head", "@role Bob=builder")).toContain("above your own");
  expect(await says("Head", "@role Bob=wizard")).toContain("above your own");
  expect(await says("Head", "@role Wizard=player")).toContain("You cannot do that");
  expect(await says("Head", "@role Quiet=moderator")).toContain("You cannot do that");
  expect(await says("Head", "@role/delete head")).toContain("not below you");
  await engine.does("Head", "@create Wand");
  expect(await says("Head", "@power Wand=mute")).toContain("Only a wizard");

  expect(await says("Head", "@role Bob=moderator")).toBe("Bob now has the role moderator.");
  expect(await says("Head", "@role/remove Bob=moderator")).toBe(
    "Bob no longer has the role moderator.",
  );
  expect(await says("Head", "@role Bob=moderater")).toContain('Did you mean "moderator"?');
});

test("locks ask for a role or a power, and a deleted role takes its powers with it", async () => {
  await engine.does("Wizard", "@role/create ghost=hide");
  await engine.does("Wizard", "@role Bob=ghost");
  for (const line of ["@create Key", "@lock Key=role^ghost&power^hide", "drop Key"]) {
    await engine.does("Wizard", line);
  }
  expect((await engine.does("Mod", "get Key")).error).toBeDefined();
  expect((await engine.does("Bob", "get Key")).error).toBeUndefined();
  await engine.does("Bob", "drop Key");
  await engine.does("Bob", "@set me=dark");
  expect(await says("Cy", "WHO")).not.toContain("Bob");

  await engine.does("Wizard", "@role/delete ghost");
  expect(await says("Cy", "WHO")).toContain("Bob");
  expect((await engine.does("Bob", "get Key")).error).toBeDefined();
  expect(await says("Wizard", "@lock Key=role^ghost")).toBe('There is no role called "ghost".');
});

test("a moderator's site lock keeps out no staff", async () => {
  await engine.does("Mod", "@sitelock 127.0.0.1=flood");
  const names = engine.game.world.connectedCharacters().map(({ name }) => name);
  expect(names.sort()).toEqual(["Head", "Mod", "Peer", "Wizard"]);
  const admit = (name) => () => engine.game.hooks.run("admit", "127.0.0.1", engine.character(name));
  expect(admit("Head")).not.toThrow();
  expect(admit("Bob")).toThrow("Logins from your address are refused");
});
