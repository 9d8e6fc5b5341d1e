import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { seededRandom } from "../support/random.ts";

const NAMES = ["Al", "Bob", "Cy", "Di"];
const KILLS = 6;
const LINES_IN_FLIGHT = 5;

/** What a player heard, with its own lines under its own name. */
function speech(player) {
  return player.lines.flatMap((line) => {
    const [, name, number] = /^(\w+) says?, "line (\d+)"$/.exec(line) ?? [];
    return name ? [`${name === "You" ? player.name : name} ${number}`] : [];
  });
}

/** Keeps a few numbered lines in flight, and asks for a reply after each, until it is stopped. */
function chatter(player) {
  let sent = 0;
  let read = player.lines.length;
  const send = () => player.types(`say line ${++sent}\r\nthink reply ${sent}`);
  const onChange = () => {
    while (read < player.lines.length) if (player.lines[read++].startsWith("reply ")) send();
  };
  for (let line = 0; line < LINES_IN_FLIGHT; line++) send();
  player.on("change", onChange);
  return () => {
    player.off("change", onChange);
    return sent;
  };
}

test("everyone hears every line once and in one order, while the Core is killed", async () => {
  const random = seededRandom(20_261_221);
  const game = await startGame();
  const players = Object.values(await game.players(...NAMES));
  const stops = players.map(chatter);

  for (let kill = 0; kill < KILLS; kill++) {
    const [witness] = players;
    const moment = witness.lines.length + 1 + Math.floor(random() * 600);
    await witness.until(() => witness.lines.length >= moment, "more talk");
    await game.restartCore("SIGKILL");
  }
  const counts = stops.map((stop) => stop());
  for (const player of players) await player.does("");
  for (const player of players) await player.heard();

  const order = speech(players[0]);
  for (const [index, player] of players.entries()) {
    const numbers = Array.from({ length: counts[index] }, (_, number) => number + 1);
    expect(player.ended).toBe(false);
    expect(speech(player)).toEqual(order);
    expect(order.filter((line) => line.startsWith(`${player.name} `))).toEqual(
      numbers.map((number) => `${player.name} ${number}`),
    );
    expect(player.lines.filter((line) => /^(You say|reply)/.test(line))).toEqual(
      numbers.flatMap((number) => [`You say, "line ${number}"`, `reply ${number}`]),
    );
    expect(player.lines.join("\n")).not.toContain("has disconnected");
  }
});
