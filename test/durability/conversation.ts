import { expect } from "vitest";

const NAMES = ["Al", "Bob", "Cy", "Di"];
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

/** Four players who say numbered lines as fast as the game answers. */
export async function startConversation(game) {
  const players = Object.values(await game.players(...NAMES));
  const [witness] = players;
  const stops = players.map(chatter);
  return {
    witness,

    /** Waits for more lines. By default, more than could have been on their way already. */
    goesOn(lines = 200) {
      const moment = witness.lines.length + lines;
      return witness.until(() => witness.lines.length >= moment, "more talk");
    },

    /** Checks that nobody was dropped, and that all heard every line once and in one order. */
    async endsWhole() {
      const counts = stops.map((stop) => stop());
      for (const player of players) await player.does("");
      for (const player of players) await player.heard();

      const order = speech(witness);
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
      return order;
    },
  };
}
