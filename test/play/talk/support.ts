import { expect } from "vitest";

/** Types each line in turn, and checks all that the player is shown for it. */
export async function plays(player, script) {
  for (const [line, shown] of script) {
    const output = await player.does(line);
    if (shown instanceof RegExp) expect(output, line).toMatch(shown);
    else expect(output, line).toBe(shown);
  }
}

/** Creates characters, once each has seen the others arrive. */
export async function gather(game, ...names) {
  const players = await game.players(...names);
  await settle(...Object.values(players));
  return players;
}

/** Waits until the players have been shown all that has happened so far. */
export async function settle(...players) {
  await Promise.all(players.map((player) => player.heard()));
}

/** Waits for exactly this line. */
export function hears(player, line) {
  return player.sees(new RegExp(`^${line.replace(/[^\w\s]/g, "\\$&")}$`));
}

/** The lines that a recall shows, without their times. */
export async function recalled(player, command) {
  const lines = (await player.does(command)).split("\n");
  return lines.flatMap((line) => /^\[\d\d:\d\d\] (.*)/.exec(line)?.[1] ?? []);
}

export async function digs(wizard, name) {
  const [, number] = /room number (\d+)/.exec(await wizard.does(`@dig ${name}`));
  return `#${number}`;
}

export async function nukes(wizard, name) {
  await wizard.does(`@nuke/confirm ${name}`);
  expect(await wizard.does(`finger ${name}`)).toContain("I can't find anyone");
}
