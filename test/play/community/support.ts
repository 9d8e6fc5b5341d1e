/** Types one line at the login screen, perhaps from another loopback address. */
export function knock(game, line, localAddress) {
  const visitor = game.visitor(line, { localAddress });
  visitor.types(line);
  return visitor;
}

/** The same, for a login that is expected to work. */
export async function enter(game, line, localAddress) {
  const player = knock(game, `${line}\r\nthink logged in`, localAddress);
  await player.sees(/^logged in$/);
  player.position = 0;
  return player;
}

/** Types a line, and gives only the last line shown, so that others' comings and goings do not count. */
export async function answer(player, line) {
  return (await player.does(line)).split("\n").at(-1);
}
