import { expect, test } from "vitest";
import { blocksToPlainText } from "../../../src/protocol/blocks.ts";
import { staffGame } from "./staff-game.ts";

test("staff hide, summon and join", async () => {
  const { engine, types, heard } = await staffGame("hide tport_anything tport_anywhere", "Al");
  expect(await types("Al", "@hide")).toBe("Permission denied.");
  await types("Mod", "@hide");
  expect(await types("Al", "WHO")).not.toContain("Mod");
  expect(await types("Al", "+laston Mod")).not.toContain("connected for");
  await types("Mod", "@hide/off");
  expect(await types("Al", "+laston Mod")).toContain("Mod: connected for");

  await types("Wizard", "@dig Office");
  await types("Wizard", "@tel Office");
  expect(await types("Mod", "+summon Wizard")).toBe("Permission denied.");
  expect(await types("Mod", "+join Wizard")).toBe("You have joined Wizard.");
  expect(await types("Mod", "+summon Al")).toBe("You have summoned Al.");
  expect(heard("Al")).toContain("Mod has summoned you.");
  expect(engine.character("Al").locationId).toBe(engine.character("Wizard").locationId);
  expect(await types("Wizard", "@audit Office")).toMatch(/Mod +join.*Mod +teleport +Al/s);
});

test("only staff get @wizwall and @wizmotd, and everyone gets the poll", async () => {
  const { engine, types, heard } = await staffGame("mute", "Al");
  await types("Wizard", "@wizwall Meeting.");
  expect(heard("Mod")).toContain('Broadcast: Wizard shouts, "Meeting."');
  expect(heard("Al")).not.toContain("Meeting");

  await types("Wizard", "@wizmotd Watch Bob.");
  const greeting = (name) =>
    blocksToPlainText(
      engine.game.transact(() => engine.game.hooks.run("greet", engine.character(name)).flat()),
    );
  expect(greeting("Mod")).toContain("Staff: Watch Bob.");
  expect(greeting("Al")).not.toContain("Watch");

  expect(await types("Al", "@poll Mine?")).toBe("Permission denied.");
  await types("Wizard", "@poll Favourite pie?");
  expect(await types("Al", "WHO")).toMatch(/Idle +Favourite pie\?/);
  expect(await types("Wizard", "@poll/clear")).toBe("The poll is: Doing");
});

test("wizards count, annotate and pass on what others own", async () => {
  const { types } = await staffGame("mute", "Al");
  await types("Al", "@create Box");
  await types("Wizard", "@comment *Al=Keep an eye on her.");
  expect(await types("Wizard", "@comment *Al")).toBe("Keep an eye on her.");
  expect(await types("Al", "examine me")).not.toContain("Keep an eye");
  expect(await types("Al", "&COMMENT me=")).toContain("not yours to change");

  expect(await types("Al", "@stats me")).toBe(
    "Al owns 2 objects: 0 rooms, 0 exits, 1 thing, 1 character.",
  );
  expect(await types("Al", "@stats Mod")).toBe("Permission denied.");
  expect(await types("Wizard", "@chownall Al=Mod")).toBe("Mod has been given 1 object from Al.");
  expect(await types("Wizard", "@stats Mod")).toContain("1 thing");
  expect(await types("Al", "@stats")).toContain("3 characters");
  expect(await types("Al", "@version")).toMatch(/runs on HoloMUSH \d+\.\d+/);
  expect(await types("Al", "@uptime")).toMatch(/^Up since .* UTC, for 00:0/);
  expect(await types("Wizard", "@dump")).toContain("Everything is saved");
});
