import { describe, expect, test } from "vitest";
import { apiClient } from "../../support/api-client.ts";
import { sharedGame } from "../../support/game.ts";
import { gather, hears } from "./support.ts";

const times = (text, wanted) => text.split(wanted).length - 1;

/** Drops a connection, and waits until the Core knows: the Gateway reports things in order. */
async function drop(player, witness) {
  await player.drops();
  await witness.heard();
}

describe("within the grace period", () => {
  const game = sharedGame();

  test("you get what you missed, once and in order, and the room sees nothing", async () => {
    const { al, bob } = await gather(game, "Al", "Bob");
    await bob.does("say before");
    await al.heard();
    await drop(al, bob);
    for (const line of ["say one", "page Al=two", "+pub three", "whisper Al=four"])
      await bob.does(line);
    expect(await bob.does("WHO")).toMatch(/^Al /m);

    const back = await game.connect("Al");
    expect(await back.heard()).toContain(
      'While you were away:\nBob says, "one"\nBob pages: two\n<Public> Bob says, "three"\nBob whispers: four\nThe Crossroads',
    );
    await drop(back, bob);
    await bob.does("say five");
    const again = await game.connect("Al");
    expect(await again.heard()).toContain('While you were away:\nBob says, "five"\nThe Crossroads');
    expect(await bob.heard()).not.toMatch(/Al has/);

    await again.quits();
    await hears(bob, "Al has disconnected.");
    expect(await bob.does("WHO")).not.toMatch(/^Al /m);
  });

  test("a long absence and a Core crash lose nothing", async () => {
    const { cy, dee } = await gather(game, "Cy", "Dee");
    await drop(cy, dee);
    const lines = Array.from({ length: 250 }, (_, index) => `Dee counts ${index}`);
    for (const line of lines) await dee.does(`@emit ${line}`);
    await game.restartCore();
    const back = await game.connect("Cy");
    expect(back.lines.filter((line) => line.startsWith("Dee counts"))).toEqual(lines);
    expect(await dee.heard()).not.toMatch(/Cy has/);
  });

  test("several connections all hear, and each gets only its own replies", async () => {
    const { eve, fay } = await gather(game, "Eve", "Fay");
    await fay.does("say earlier");
    const second = await game.connect("Eve");
    await second.does("say hello");
    await hears(eve, 'You say, "hello"');
    await fay.does("page Eve=both");
    await second.does("think private");
    expect(times(await eve.heard(), "Fay pages: both")).toBe(1);
    expect(times(await second.heard(), "Fay pages: both")).toBe(1);
    expect(await eve.heard()).not.toContain("private");
    expect(await second.heard()).not.toContain("earlier");
    expect((await fay.does("WHO")).match(/^Eve /gm)).toHaveLength(1);

    await eve.quits();
    expect(await fay.heard()).not.toContain("Eve has");
    await second.quits();
    expect(times(await fay.heard(), "Eve has disconnected.")).toBe(1);
  });

  test("a phone gets what it missed although a client at home stayed on", async () => {
    const { gus: home, hal } = await gather(game, "Gus", "Hal");
    await drop(await game.connect("Gus"), hal);
    await hal.does("say in the tunnel");
    await home.heard();
    expect(await (await game.connect("Gus")).heard()).toContain("in the tunnel");
    expect(await (await game.connect("Gus")).heard()).not.toContain("in the tunnel");
  });

  test("a login that never reads does not use up waiting pages", async () => {
    const { ida, jon } = await gather(game, "Ida", "Jon");
    await ida.quits();
    await jon.does("page Ida=still here");
    const api = apiClient(game);
    await api.disconnect({ session_id: (await api.play("Ida")).session_id });
    await api.play("Ida");
    await hears(await game.connect("Ida"), "Jon pages: still here");
  });

  test("what a subscriber was sent is not replayed", async () => {
    const { kit, lou } = await gather(game, "Kit", "Lou");
    await kit.quits();
    const api = apiClient(game);
    const session = await api.play("Kit");
    const feed = await session.subscribe();
    await lou.does("page Kit=delivered");
    await feed.sees("delivered");
    await api.disconnect({ session_id: session.session_id });
    expect(await (await game.connect("Kit")).heard()).not.toContain("delivered");
  });

  test("an orderly restart keeps sessions, and a subscriber does not hold it up", async () => {
    const { pia } = await gather(game, "Pia");
    await (await apiClient(game).play("Pia")).subscribe();
    const stopped = game.core;
    await game.restartCore("SIGTERM");
    expect(stopped.lines.join("\n") + stopped.stderr).not.toContain("cannot be saved");
    expect(await pia.does("say still here")).toContain('You say, "still here"');
  });

  test("too many connections close the idlest, and never keep the newest out", async () => {
    const { max } = await gather(game, "Max");
    for (let count = 0; count < 32; count++) await game.connect("Max");
    await max.sees("a character can have 32 at most");
    await max.closes();
  });

  test("a Gateway crash is a drop like any other", async () => {
    const { ned, oda } = await gather(game, "Ned", "Oda");
    const witness = await apiClient(game).play("Oda");
    const feed = await witness.subscribe();
    await game.gateway.kill("SIGKILL");
    await Promise.all([ned.closes(), oda.closes()]);
    await witness.does("say meanwhile");
    await game.startGateway();
    await game.linked();
    const back = await game.connect("Ned");
    await hears(back, 'Oda says, "meanwhile"');
    await back.quits();
    await feed.sees(/^disconnect .*Ned/);
    expect(feed.lines.filter((line) => line.includes('"Ned"'))).toHaveLength(1);
  });
});

describe("after the grace period", () => {
  const game = sharedGame({ core: ["--grace-seconds", "0.5"] });

  test("the room sees you go, and you still get what you missed until then", async () => {
    const { al, bob } = await gather(game, "Al", "Bob");
    await al.drops();
    await bob.does("say in time");
    await hears(bob, "Al has disconnected.");
    await bob.does("say too late");
    await bob.does("page Al=later");
    expect(await bob.does("WHO")).not.toMatch(/^Al /m);
    expect(await (await game.connect("Al")).heard()).toContain(
      'While you were away:\nBob says, "in time"\nBob pages: later\nThe Crossroads',
    );
    await hears(bob, "Al has connected.");
  });

  test("an old connection's expiry leaves a newer one alone", async () => {
    const { cy, dee, eve } = await gather(game, "Cy", "Dee", "Eve");
    const second = await game.connect("Cy");
    await drop(cy, dee);
    // Eve's time runs out after that of Cy's first connection.
    await eve.drops();
    await hears(dee, "Eve has disconnected.");
    expect(await second.does("say still here")).toContain("still here");
    expect(await dee.heard()).not.toContain("Cy has");
    await second.drops();
    await hears(dee, "Cy has disconnected.");
  });
});
