import { expect, test } from "vitest";
import { newGame, startGame } from "../support/game.ts";

test("a Gateway started before the very first Core keeps what a player types", async () => {
  const game = newGame();
  await game.choosePorts();
  await game.startGateway();
  const al = game.visitor();
  al.types("create Al secret\r\nsay one\r\nsay two");
  await al.sees("your commands will run when it is back");

  await game.startCore();
  await al.sees('You say, "one"');
  await al.sees('You say, "two"');
});

test("commands queue while the Core is away, up to a bound that the player is told of", async () => {
  const game = await startGame();
  const { al, bob } = await game.players("Al", "Bob");
  await game.core.kill();
  await game.gateway.sees("Waiting for the Core");
  al.types(Array.from({ length: 1100 }, (_, number) => `say ${number}`).join("\r\n"));
  await al.sees("The game is restarting.");
  await al.sees("Too many of your commands are waiting.");

  await game.startCore();
  await al.sees("The game is back.");
  await al.sees('Dropped 84 lines of your input, starting at "say 1016".');
  await al.does("");
  const heard = (await bob.heard()).split("\n").filter((line) => line.startsWith("Al says"));
  expect(heard).toEqual(Array.from({ length: 1016 }, (_, number) => `Al says, "${number}"`));
});

test("a client that sends its lines and hangs up has them all run, and sees the answers", async () => {
  const game = await startGame();
  const script = game.visitor();
  script.socket.end("create Al secret\nsay one\nsay two\n");
  await script.closes();
  expect(script.lines.slice(-2)).toEqual(['You say, "one"', 'You say, "two"']);

  const glance = game.visitor();
  glance.socket.end("connect Al secret\n");
  await glance.closes();
  expect(glance.lines).toContain("The Crossroads");
});
