// The Core's end of the link, in this process, where the order of things can be chosen.
import { Duplex } from "node:stream";
import { Metadata } from "@grpc/grpc-js";
import { expect, test, vi } from "vitest";
import { foundGame } from "../../src/core/game/founding.ts";
import { Links } from "../../src/core/service/rpc/links.ts";
import { LINK_ID_KEY } from "../../src/platform/core-channel.ts";
import { Transcript } from "../support/transcript.ts";
import { openBareGame } from "./support.ts";

const help = { topic: "Tests", usage: [], summary: "" };

/** A game with the commands `echo` and `slow`, which waits for `release`. */
async function linkedGame() {
  const { game, commands, dispatcher } = await openBareGame();
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const run = ({ reply, args }) => reply(args);
  commands.add({ name: "echo", role: "player", help, run });
  commands.add({ name: "slow", role: "player", help, run, prepare: () => released });
  await foundGame(game, "secret");
  const logIn = (name) =>
    game.transact(() => {
      const { accounts, sessions } = game;
      return sessions.start(accounts.addCharacter(accounts.create(""), name, "player"), "");
    });
  return { game, logIn, release, links: new Links(game, dispatcher) };
}

/** A Gateway's stream, with a line for each thing that it is sent. */
function openLink(links, id) {
  const link = new Transcript("A Gateway");
  const call = new Duplex({
    objectMode: true,
    read() {},
    write({ game, attached, deliveries, done, detached, waiting }, _encoding, next) {
      const lines = [
        ...(game ? [game.paused ? "paused" : "ready"] : []),
        ...attached.map(({ handle, lastCommand }) => `${handle} attached at ${lastCommand}`),
        ...deliveries.flatMap(({ handles, events, reply }) => {
          const items = reply ? [`reply ${reply.blocks[0]?.text}`] : events.map(({ type }) => type);
          return handles.flatMap((handle) => items.map((item) => `${handle} ${item}`));
        }),
        ...done.map(({ handle, number }) => `${handle} done ${number}`),
        ...detached.map(({ handle }) => `${handle} detached`),
        ...waiting.map((handle) => `${handle} waiting`),
      ];
      link.write(`${lines.join("\n")}\n`);
      setImmediate(next);
    },
  });
  const metadata = new Metadata();
  if (id) metadata.set(LINK_ID_KEY, id);
  call.on("error", ({ message }) => {
    link.write(`${message}\n`);
    link.end();
  });
  links.accept(Object.assign(call, { metadata, getPeer: () => "" }));
  const sends = ({ attaches = [], commands = [], progress = [], pacing }) =>
    call.emit("data", {
      attaches: attaches.map((attach) => ({ afterSeq: 0, claim: 0, ...attach })),
      commands: commands.map((command) => ({ seenSeq: 0, ...command })),
      progress,
      pacing,
      watches: [],
      drops: [],
    });
  return Object.assign(link, { sends });
}

test("a line that has already run is answered when it is sent again", async () => {
  const { logIn, links } = await linkedGame();
  const link = openLink(links);
  const commands = [{ handle: 1, number: 1, line: "echo once" }];
  link.sends({ attaches: [{ handle: 1, sessionId: logIn("Al").id }], commands });
  await link.sees("1 done 1");
  link.sends({ commands });
  await link.sees("1 done 1");
  expect(link.lines.filter((line) => line.includes("once"))).toHaveLength(1);
});

test("a connection that takes a session is given no number that a waiting line has", async () => {
  const { game, logIn, links, release } = await linkedGame();
  const sessionId = logIn("Al").id;
  const link = openLink(links);
  link.sends({
    attaches: [{ handle: 1, sessionId }],
    commands: [{ handle: 1, number: 1, line: "slow old" }],
  });
  link.sends({ attaches: [{ handle: 2, sessionId }] });
  await game.journal.durable();
  release();
  expect(await link.sees("2 attached")).toBe("2 attached at 1");
  await link.sees("2 reply old");
});

test("what arrives late on a link that a Gateway has replaced takes nobody's session", async () => {
  const { logIn, links } = await linkedGame();
  const attaches = [{ handle: 1, sessionId: logIn("Al").id }];
  const [old, bystander] = [openLink(links, "east"), openLink(links, "west")];
  const current = openLink(links, "east");
  current.sends({ attaches });
  old.sends({ attaches });
  current.sends({ commands: [{ handle: 1, number: 1, line: "echo still here" }] });
  expect(await current.sees(/still here|detached/)).toBe("1 reply still here");
  expect([old.ended, bystander.ended]).toEqual([true, false]);
});

test("replays that add up to more than a link may hold do not close it", async () => {
  const { game, logIn, links } = await linkedGame();
  const sessions = Array.from({ length: 20 }, (_, number) => logIn(`Player${number}`));
  const event = { stream: "global:news", type: "news", payload: { message: "x".repeat(50_000) } };
  game.transact(() => Array.from({ length: 100 }, () => game.bus.emit(event)));
  await game.journal.durable();

  const link = openLink(links);
  link.sends({ attaches: sessions.map(({ id }, handle) => ({ handle, sessionId: id })) });
  for (const _ of sessions) await link.sees("done");
  expect(link.lines.filter((line) => line.endsWith("news"))).toHaveLength(2000);
});

test("one commit with more output than a link may hold does not close it", async () => {
  const { game, logIn, links } = await linkedGame();
  const sessions = Array.from({ length: 20 }, (_, number) => logIn(`Player${number}`));
  const link = openLink(links);
  link.sends({ attaches: sessions.map(({ id }, handle) => ({ handle, sessionId: id })) });
  for (const _ of sessions) await link.sees("done");

  const payload = { message: "x".repeat(220_000) };
  game.transact(() => {
    for (let page = 0; page < 16; page++) {
      for (const { characterId } of sessions)
        game.bus.emit({ stream: `character:${characterId}`, type: `news${page}`, payload });
    }
  });
  for (const _ of sessions) await link.sees("news15");
  const pages = Array.from({ length: 16 }, (_, page) => `19 news${page}`);
  expect(link.lines.filter((line) => line.startsWith("19 news"))).toEqual(pages);
  expect(link.lines.filter((line) => line.includes("news"))).toHaveLength(320);
});

test("a paced replay sends one page for each that the client takes", async () => {
  const { game, logIn, links } = await linkedGame();
  const sessionId = logIn("Al").id;
  const event = { stream: "global:news", type: "news", payload: { message: "x".repeat(50_000) } };
  game.transact(() => Array.from({ length: 7 }, () => game.bus.emit(event)));
  await game.journal.durable();

  const link = openLink(links);
  const sent = () => link.lines.filter((line) => line.endsWith("news")).length;
  link.sends({ attaches: [{ handle: 1, sessionId, paced: true }] });
  for (const count of [3, 6]) {
    await link.sees("1 waiting");
    await game.journal.durable();
    expect(sent()).toBe(count);
    link.sends({ pacing: { slow: [], ready: [1] } });
  }
  await link.sees("1 done");
  expect(sent()).toBe(7);
});

test("what a session had not been sent when it ended is shown at the next login", async () => {
  const { game, logIn, links } = await linkedGame();
  const { id, characterId } = logIn("Al");
  const link = openLink(links);
  link.sends({ attaches: [{ handle: 1, sessionId: id, paced: true }] });
  await link.sees("1 done");
  link.sends({ pacing: { slow: [1], ready: [] } });
  const { seq } = game.transact(() => {
    const news = game.bus.emit({ stream: `character:${characterId}`, type: "news", payload: {} });
    game.sessions.end(id, "Goodbye.");
    return news;
  });
  await link.sees("1 waiting");
  await game.journal.durable();
  expect(game.sessions.seenThrough(characterId)).toBeLessThan(seq);

  link.sends({ pacing: { slow: [], ready: [1] } });
  await link.sees("1 reply Goodbye.");
  expect(game.sessions.seenThrough(characterId)).toBe(seq);
});

test("an ended session hears nothing more, whatever it claims to have seen", async () => {
  const { game, logIn, links } = await linkedGame();
  const { id, characterId } = logIn("Al");
  game.transact(() => {
    game.sessions.end(id, "Goodbye.");
    game.sessions.start(game.world.entities.require(characterId), "");
    game.bus.emit({ stream: `character:${characterId}`, type: "secret", payload: {} });
  });
  await game.journal.durable();

  const link = openLink(links);
  link.sends({
    attaches: [{ handle: 1, sessionId: id }],
    progress: [{ handle: 1, seenSeq: game.journal.seq }],
  });
  expect(await link.sees(/Goodbye|secret/)).toBe("1 reply Goodbye.");
  await game.journal.durable();
  expect(link.lines).not.toContain("1 secret");
});

test("a Core that has been unable to save since it started says so", async () => {
  const { game, dispatcher } = await openBareGame();
  const commit = vi.spyOn(game.store, "commit").mockRejectedValue(new Error("full"));
  game.transact(() => game.table({ kind: "note" }).put({ id: "first" }));
  await expect(game.journal.durable()).rejects.toThrow("full");
  const link = openLink(new Links(game, dispatcher));
  expect(await link.sees(/paused|ready/)).toBe("paused");
  commit.mockRestore();
  await link.sees("ready");
});
