// npm run bench:mail -- [--accounts 10000] [--letters 200] [--posts 50000]
// Compares a game that has years of mail and posts with one that has none, and exits with 1 if it
// misses a target. At full size it needs 4 GB of disk.
import { statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { deliver } from "../src/core/features/mail/delivery.ts";
import { type Letter, MAILBOXES } from "../src/core/features/mail/mailbox.ts";
import type { Game } from "../src/core/game/game.ts";
import { PluginStores, StoreDraft } from "../src/core/service/plugins/plugin-stores.ts";
import type { Entity } from "../src/core/world/entity.ts";
import { freePort } from "../test/support/process.ts";
import { seededRandom } from "../test/support/random.ts";
import { Dialogue } from "./load/dialogue.ts";
import { seedGame } from "./servers/seed.ts";
import { PASSWORD, playerName } from "./servers/server.ts";
import { end, scratchFolder } from "./support/child.ts";
import { launch } from "./support/launch.ts";
import { format, median, withSpread } from "./support/statistics.ts";
import { memoryMb } from "./support/usage.ts";

const MAX_START_MS = 3000;
const MAX_ADDED_MB = 50;
const MAX_DISK_RATIO = 2;
const STARTS = 3;
const STORE_MIB = 1024;
/** Each mailbox gets this many letters in a round, so that all grow together as they do in a game. */
const LETTERS_PER_ROUND = 20;
const WRITES_PER_COMMIT = 1000;
/** Bodies are spread evenly between these lengths, so a letter or a post averages 1 KB. */
const [MIN_BODY, MAX_BODY] = [100, 1900];
const PROSE = "The tide was out when we reached the harbour, and nobody had seen the boat. ".repeat(
  30,
);

const { values } = parseArgs({
  options: {
    accounts: { type: "string", default: "10000" },
    letters: { type: "string", default: "200" },
    posts: { type: "string", default: "50000" },
  },
});
const [accounts, letters, posts] = [
  Number(values.accounts),
  Number(values.letters),
  Number(values.posts),
];
if (!(accounts >= 20 && letters >= 1 && letters <= 400 && posts >= 1 && posts <= 500_000)) {
  console.error("Give at least 20 accounts, 1 to 400 letters for each, and 1 to 500,000 posts.");
  process.exit(2);
}

const random = seededRandom(1);
let textBytes = 0;

function compose(subject: string): Letter {
  const body = PROSE.slice(0, MIN_BODY + Math.floor(random() * (MAX_BODY - MIN_BODY)));
  textBytes += subject.length + body.length;
  return { subject, body };
}

function player(game: Game, index: number): Entity {
  return game.world.characterNamed(playerName(index % accounts)) as Entity;
}

/** Every letter has one recipient, which is the case in which the least text is shared. */
async function fillMailboxes(game: Game): Promise<void> {
  for (let first = 1; first <= letters; first += LETTERS_PER_ROUND) {
    const last = Math.min(first + LETTERS_PER_ROUND - 1, letters);
    for (let index = 0; index < accounts; index++) {
      const mailbox = await game.collection(MAILBOXES).hold(player(game, index).id);
      game.transact(() => {
        for (let number = first; number <= last; number++) {
          deliver(game, player(game, index + number), [mailbox], compose(`Letter ${number}`));
        }
      });
      if (index % (WRITES_PER_COMMIT / LETTERS_PER_ROUND) === 0) await game.journal.durable();
    }
  }
}

/** Stores what the `boards` plugin would. `measure` has the plugin read it back. */
async function fillBoard(game: Game): Promise<void> {
  const stores = new PluginStores(game, STORE_MIB);
  const save = async (key: string, value: object): Promise<void> => {
    const draft = new StoreDraft(stores, "boards");
    await draft.set(key, JSON.stringify(value));
    game.transact(() => draft.apply());
  };
  const time = Math.floor(Date.now() / 1000);
  for (let number = 1; number <= posts; number++) {
    const { id, name } = player(game, number);
    const post = { ...compose(`Post ${number}`), author_id: id, author_name: name, time };
    await save(`post:1:${number}`, post);
    if (number % WRITES_PER_COMMIT === 0) await game.journal.durable();
  }
  const board = { number: 1, name: "General", read: "#true", write: "flag^player" };
  const list = [{ ...board, posts: [[1, posts]], last_post: posts, last_time: time }];
  await save("boards", { last_board: 1, list });
}

/** Memory is the Core's, once a player has logged in and typed each of `answers`' lines. */
async function measure(fill: (game: Game) => Promise<void>, answers: Record<string, string>) {
  const home = scratchFolder();
  await seedGame(home, { players: accounts, roomSize: 20, furnish: ({ game }) => fill(game) });
  const diskMb = statSync(join(home, "data/holomush.db")).size / 1e6;

  const [coreAddress, port] = [`127.0.0.1:${await freePort()}`, await freePort()];
  // The first scheduled backup would copy the whole game meanwhile.
  const flags = ["--plugin-store-mib", `${STORE_MIB}`, "--backup-hours", "0"];
  const coreArgs = ["core", "--grpc-addr", coreAddress, ...flags];
  // A start that is not timed lets the plugin declare its commands, as it has in a real game.
  await end(await launch(home, coreArgs, "Loaded the plugin boards."));
  const startsMs: number[] = [];
  const startCore = async () => {
    const launchedMs = performance.now();
    const core = await launch(home, coreArgs, "The Core is ready.");
    startsMs.push(performance.now() - launchedMs);
    return core;
  };
  while (startsMs.length < STARTS - 1) await end(await startCore());
  const core = await startCore();
  const ports = ["--telnet-addr", `127.0.0.1:${port}`, "--web-addr", "127.0.0.1:0"];
  const args = ["gateway", "--core-addr", coreAddress, ...ports];
  const gateway = await launch(home, args, "Connected to the Core.");

  const reader = await Dialogue.open(port);
  await reader.run(`connect ${playerName(0)} ${PASSWORD}`);
  for (const [line, expected] of Object.entries(answers)) {
    const answer = await reader.run(line);
    if (!answer.includes(expected)) throw new Error(`"${line}" was answered with:\n${answer}`);
  }
  const coreMb = memoryMb([Number(core.pid)]);
  reader.close();
  await Promise.all([end(gateway), end(core)]);
  return { startsMs, coreMb, diskMb };
}

function report(figure: string, empty: string, full: string, target: string, isMet: boolean): void {
  console.log(`| ${figure} | ${empty} | ${full} | ${target}: ${isMet ? "met" : "MISSED"} |`);
  if (!isMet) process.exitCode = 1;
}

const empty = await measure(async () => {}, { "@mail": "no mail", "+bblist": "General" });
const full = await measure((game) => fillMailboxes(game).then(() => fillBoard(game)), {
  "@mail": `Letter ${letters}`,
  [`@mail ${letters}`]: "The tide was out",
  [`+bbread General/${posts}`]: "The tide was out",
});
const textMb = textBytes / 1e6;
console.log(
  `| ${format(accounts)} accounts | No mail or posts | ${format(accounts * letters)} letters, ${format(posts)} posts | Target |\n${"| --- ".repeat(4)}|`,
);
report(
  "The Core's start, ms",
  withSpread(empty.startsMs),
  withSpread(full.startsMs),
  `${format(MAX_START_MS)} ms`,
  median(full.startsMs) <= MAX_START_MS,
);
report(
  "The Core's memory, MB",
  format(empty.coreMb),
  format(full.coreMb),
  `${MAX_ADDED_MB} MB more`,
  full.coreMb - empty.coreMb <= MAX_ADDED_MB,
);
report(
  "The database, MB",
  format(empty.diskMb),
  `${format(full.diskMb)}, which is ${format(full.diskMb / textMb)} × the text`,
  `${MAX_DISK_RATIO} × the text`,
  full.diskMb <= MAX_DISK_RATIO * textMb,
);
process.exit();
