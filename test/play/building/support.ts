import { expect } from "vitest";

export const DENIED = "Permission denied.";

/** Types each line, and expects just that answer, or one that fits a pattern. */
export async function plays(player, ...exchanges) {
  for (const [line, answer] of exchanges) {
    // What others caused earlier is no part of the answer.
    await player.does("");
    const shown = await player.does(line);
    if (answer instanceof RegExp) expect(shown, line).toMatch(answer);
    else if (answer !== undefined) expect(shown, line).toBe(answer);
  }
}

/** Types a line that makes something, and gives the first new number, as in `#12`. */
export async function makes(player, line) {
  const [, number] = /(?:room number |Object #|Opened exit #)(\d+)/.exec(await player.does(line));
  return `#${number}`;
}

/** A builder and some players, alone in a room that the builder owns. Its number is `room`. */
export async function workshop(game, builderName, ...playerNames) {
  const people = await game.players(builderName, ...playerNames);
  const wizard = await game.wizard();
  await wizard.does(`@role ${builderName}=builder`);
  const room = await makes(people[builderName.toLowerCase()], "@dig/teleport Workshop");
  for (const name of playerNames) await wizard.does(`@tel *${name}=${room}`);
  return { ...people, wizard, room };
}
