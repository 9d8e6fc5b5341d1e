import { afterEach, beforeEach, describe, expect, test } from "vitest";
import type { Game } from "../../src/core/game/game.ts";
import { move } from "../../src/core/world/actions/move.ts";
import { setAttribute } from "../../src/core/world/attributes/editing.ts";
import { createExit, createRoom, createThing } from "../../src/core/world/creation.ts";
import { destroy } from "../../src/core/world/destruction.ts";
import type { Entity } from "../../src/core/world/entity.ts";
import { parseLock, passesLock, showLock } from "../../src/core/world/locks/index.ts";
import { Engine } from "./engine.ts";

const CAUSE = { by: { kind: "plugin", id: "gardener" }, depth: 2 };
let engine: Engine;
let game: Game;
let al: Entity;
let bob: Entity;
let start: Entity;

beforeEach(async () => {
  engine = await new Engine().start();
  await engine.add("Al", "builder");
  await engine.add("Bob", "player");
  game = engine.game;
  [al, bob, start] = [engine.character("Al"), engine.character("Bob"), game.world.startRoom];
});
afterEach(() => engine.stop());

const make = (name, holder) =>
  game.transact(() => createThing(game.world, { name, holder }, CAUSE));
const makeContainer = (name, holder) =>
  game.transact(() => game.world.entities.update(make(name, holder).id, { flags: ["container"] }));

test("an entity can be given its number, which then goes to no other", () => {
  const { world } = game;
  const room = (number) =>
    game.transact(() => world.create({ kind: "room", name: "Hall", ownerId: al.id, number }));
  const reserved = game.transact(() => world.reserveNumber());
  expect(room().number).toBe(reserved + 1);
  expect(room(reserved).number).toBe(reserved);
  expect(room(5000).number).toBe(5000);
  expect(room().number).toBe(5001);
  expect(() => room(5000)).toThrow("The number #5000 is taken.");
});

describe("events", () => {
  const caused = async (line) =>
    (await engine.eventsOf(() => engine.does("Al", line)))
      .filter(({ type }) => /^(move|object_)/.test(type))
      .map(({ type, payload }) => [type, payload]);

  test("a thing's life has exactly the documented payloads", async () => {
    const created = await caused("@create Coin");
    const [coin] = game.world.contents(al.id, "thing");
    const chest = makeContainer("Chest", start);
    const object = { object_id: coin.id, object_name: "Coin" };
    const move = (from_type, from, to_type, to) => [
      "move",
      {
        entity_type: "object",
        entity_id: coin.id,
        from_type,
        from_id: from.id,
        to_type,
        to_id: to.id,
      },
    ];
    const examined = [["object_examine", { ...object, character_id: al.id }]];

    expect(created).toEqual([["object_create", { ...object, location_id: start.id }]]);
    expect(await caused("drop coin")).toEqual([move("character", al, "location", start)]);
    expect(await caused("look coin")).toEqual(examined);
    expect(await caused("examine coin")).toEqual(examined);
    expect(await caused("use coin")).toEqual([["object_use", { ...object, character_id: al.id }]]);
    expect(await caused("get coin")).toEqual([move("location", start, "character", al)]);
    expect(await caused("put coin in chest")).toEqual([move("character", al, "object", chest)]);
    expect(await caused("get chest's coin")).toEqual([move("object", chest, "character", al)]);
    expect(await caused("give Bob=coin")).toEqual([
      move("character", al, "character", bob),
      ["object_give", { ...object, from_character_id: al.id, to_character_id: bob.id }],
    ]);
    expect(await caused(`@destroy/override #${coin.number}`)).toEqual([["object_destroy", object]]);
    expect(await caused("@undestroy coin")).toEqual(created);
  });

  test("a walk names its exit", async () => {
    const [exit] = game.world.contents(start.id, "exit");
    const from = {
      entity_type: "character",
      entity_id: al.id,
      from_type: "location",
      from_id: start.id,
    };
    const to = { to_type: "location", to_id: exit.linkId, exit_id: exit.id, exit_name: "Inn" };
    expect(await caused("inn")).toEqual([["move", { ...from, ...to }]]);
  });

  test("they carry the actor and depth that the caller gives", async () => {
    const events = await engine.eventsOf(() =>
      game.transact(() => {
        const seed = make("Seed", start);
        move(game.world, seed, al, CAUSE);
        destroy(game.world, seed, CAUSE);
      }),
    );
    const common = {
      actorKind: "plugin",
      actorId: "gardener",
      depth: 2,
      stream: `location:${start.id}`,
    };
    expect(events).toMatchObject(
      ["object_create", "move", "object_destroy"].map((type) => ({ type, ...common })),
    );
  });

  test("the API is told Permission denied for a role, for another's property and for a lock", async () => {
    await engine.does("Al", "@open Vault=here");
    await engine.does("Al", "@lock Vault=me");
    for (const line of ["@dig Den", "@desc here=Mine.", "vault"]) {
      expect((await engine.does("Bob", line)).error).toBe("Permission denied");
    }
  });
});

describe("limits", () => {
  const repeat = (times, work) =>
    game.transact(() => Array.from({ length: times }, (_, n) => work(n)));

  test("a place holds 500 things, and look lists 100", async () => {
    repeat(500, () => make("Leaf", start));
    expect(() => make("Leaf", start)).toThrow("The Crossroads cannot hold more than 500 things.");
    expect((await engine.does("Al", "look")).text).toContain("Leaf\n...and 401 more");
  });

  test("a room has 100 exits", () => {
    const from = game.transact(() => createRoom(game.world, { name: "Hub" }));
    const open = () => createExit(game.world, { name: "Spoke", from, to: start });
    repeat(100, open);
    expect(() => repeat(1, open)).toThrow("A room can have at most 100 exits.");
  });

  test("things nest 10 deep, counting what is inside the one that moves", () => {
    const dolls = [start];
    repeat(9, () => dolls.push(makeContainer("Doll", dolls.at(-1))));
    const purse = makeContainer("Purse", al);
    make("Coin", purse);
    const stow = (holder) => game.transact(() => move(game.world, purse, holder, CAUSE));
    expect(() => stow(dolls[9])).toThrow("Things can be nested at most 10 deep.");
    stow(dolls[8]);
    expect(game.world.contents(dolls[8].id, "thing")).toHaveLength(2);
  });

  test("attributes are bounded in number and size, and lose control characters", () => {
    const set = (entity, name, value) =>
      game.transact(() => setAttribute(game.world, entity, name, value));
    repeat(4096, (n) => set(al, `A${n}`, "x"));
    expect(() => set(al, "MORE", "x")).toThrow("more than 4096 attributes");
    set(al, "a0", "\x1b[2Jy");
    expect(game.world.attributes.text(al, "A0")).toBe("[2Jy");
    expect(() => set(bob, "BIG", "é".repeat(65_537))).toThrow("128 KiB");
    repeat(3, (n) => set(bob, `BIG${n}`, "é".repeat(32_768)));
    expect(() => set(bob, "LAST", "é".repeat(32_768))).toThrow("256 KiB in all");
    set(bob, "BIG0", "");
    set(bob, "LAST", "é".repeat(32_768));
  });
});

describe("locks", () => {
  test("keys, operators and the text that they are shown as", async () => {
    const key = make("Brass Key", bob);
    await engine.does("Al", "&STATUS me=Out of character");
    await engine.does("Bob", "@set me=nospoof");
    await engine.add("Gus", "guest");
    const n = key.number;
    for (const [typed, shown, passing] of [
      ["me", "*Al", "Al"],
      [`#${n}`, `#${n}`, "Bob"],
      [`=#${n}`, `=#${n}`, ""],
      [`+#${n}`, `+#${n}`, "Bob"],
      ["+*Bob", "+*Bob", ""],
      ["status:out*CHAR*", "STATUS:out*CHAR*", "Al"],
      ["status:out", "STATUS:out", ""],
      ["status:*", "STATUS:*", "Al"],
      ["FLAG^builder", "flag^builder", "Al"],
      ["flag^player", "flag^player", "Al Bob"],
      ["!flag^guest", "!flag^guest", "Al Bob"],
      ["flag^nospoof", "flag^nospoof", "Bob"],
      ["*al|*bob&#false", "*Al | *Bob & #false", "Al"],
      ["(*al|*bob)&!me", "(*Al | *Bob) & !*Al", "Bob"],
      ["!(me | *Bob) & #TRUE", "!(*Al | *Bob) & #true", "Gus"],
    ]) {
      const lock = parseLock(game.world, al, typed);
      const passes = (name) => passesLock(game.world, lock, engine.character(name));
      expect(["Al", "Bob", "Gus"].filter(passes).join(" "), typed).toBe(passing);
      expect(showLock(game.world, lock)).toBe(shown);
      expect(parseLock(game.world, al, shown)).toEqual(lock);
    }
  });

  test("a faulty lock is refused with its cause", () => {
    for (const [typed, cause] of [
      ["", "it needs a key at the end"],
      ["me &", "it needs a key at the end"],
      ["me || me", 'it needs a key before "|"'],
      ["(me", 'it needs ")" at the end'],
      ["me)", 'it needs "(" before ")"'],
      ["me (me)", 'it needs "&" or "|" before "("'],
      ["*Nobody", "I can't find anyone"],
      ["#999", "I don't see that here."],
      ["flag^drak", 'Did you mean "dark"?'],
      [":x", "An attribute's name"],
      [`${"!".repeat(200)}me`, "200 parts"],
      [`a:${"x".repeat(1024)}`, "1024 characters"],
    ]) {
      expect(() => parseLock(game.world, al, typed), typed).toThrow(cause);
    }
  });
});
