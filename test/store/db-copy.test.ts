import { expect, onTestFinished, test, vi } from "vitest";
import { dbCommand } from "../../src/cli/db.ts";
import { newGame, startGame } from "../support/game.ts";
import { DATABASE_PASSWORD } from "../support/postgres.ts";
import { ownCluster } from "./support.ts";

const cluster = ownCluster();

/** Gives all that `holomush db copy` printed. */
async function copy(game, ...args) {
  const lines = [];
  for (const method of ["log", "error"]) {
    const spy = vi.spyOn(console, method).mockImplementation((line) => lines.push(line));
    onTestFinished(() => spy.mockRestore());
  }
  await dbCommand().parseAsync(["copy", "--home", game.home, ...args], { from: "user" });
  return lines.join("\n");
}

test("a game moves to PostgreSQL and back, with its accounts and its world", async () => {
  const url = cluster.createDatabase();
  const game = await startGame({ store: "sqlite" });
  const { al } = await game.players("Al");
  await expect(copy(game, "--to", url)).rejects.toThrow("Core is already running");
  await game.core.kill("SIGTERM");

  const output = await copy(game, "--to", url);
  expect(output).toMatch(/Copying: 100%.*Verifying: 100%.*Copied and verified \d+ rows/s);
  expect(output).not.toContain(DATABASE_PASSWORD);
  game.write("core.yaml", `database_url: ${url}\n`);
  await game.startCore();
  expect(await al.does("say moved")).toContain('You say, "moved"');
  await game.players("Bob");
  await game.core.kill("SIGTERM");

  await expect(copy(game, "--to", "sqlite")).rejects.toThrow("already holds a game");
  const next = newGame({ store: "sqlite" });
  expect(await copy(next, "--from", url, "--to", "sqlite", "--json")).toContain('"verified":true');
  await next.start();
  expect(await (await next.connect("Bob")).does("WHO")).toContain("Bob");
});

test("a mistyped URL is not taken for a file, or shown", async () => {
  const game = newGame({ store: "sqlite" });
  for (const place of ["postgress://al:secret@db/game", "al:secret@db/game", ""]) {
    const { message } = await copy(game, "--to", place).catch((error) => error);
    expect(message).toContain('--to: expected "sqlite", a path, or a URL');
    expect(message).not.toContain("secret");
  }
  await expect(copy(game, "--to", "sqlite")).rejects.toThrow("to itself");
});
