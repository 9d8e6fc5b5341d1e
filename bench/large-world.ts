// npm run bench:world -- [--objects 100000] [--attributes 20] [--events 1000000] [--players 5000]
//   [--rounds 40]
// Runs a small game and a large one side by side, and exits with 1 if the large one misses a target.
import { parseArgs } from "node:util";
import type { Game } from "../src/core/game/game.ts";
import type { OpenGame } from "../src/core/game/open-game.ts";
import { move } from "../src/core/world/actions/move.ts";
import { setAttributes } from "../src/core/world/attributes/editing.ts";
import { createExit, createRoom } from "../src/core/world/creation.ts";
import { actorOf, type Entity } from "../src/core/world/entity.ts";
import { locationStream } from "../src/protocol/streams.ts";
import { freePort } from "../test/support/process.ts";
import { Crowd } from "./load/crowd.ts";
import { Dialogue } from "./load/dialogue.ts";
import { telnet } from "./load/telnet.ts";
import { seedGame } from "./servers/seed.ts";
import { PASSWORD } from "./servers/server.ts";
import { end, scratchFolder } from "./support/child.ts";
import { launch } from "./support/launch.ts";
import { format, median, withSpread } from "./support/statistics.ts";

interface Size {
  readonly objects: number;
  /** On each object. */
  readonly attributes: number;
  readonly events: number;
  /** Connected, and silent. */
  readonly players: number;
}

const SMALL: Size = { objects: 100, attributes: 1, events: 5000, players: 100 };
const ROOM_SIZE = 20;
const MAX_START_MS = 3000;
/** For objects with more than their description. */
const MAX_START_WITH_ATTRIBUTES_MS = 10_000;
const ROOMS_PER_COMMIT = 100;
const MAX_RATIO = 1.5;
const STARTS = 3;
/** Lines are sent in bursts, so that the time is the game's and not the round trip's. */
const LINES_PER_BURST = 20;
const EVENTS_PER_MOVE = 1000;
const THINGS_PER_ROOM = 7;
const DESCRIPTION = "Dust lies on everything here, thick enough to write in. ".repeat(4);
/** Each with what its answer must contain. `recall` is first, to read old history and not `say`'s. */
const COMMANDS = [
  ["recall", "Heard line"],
  ["look", "Obvious exits"],
  ["say Hello.", "You say"],
  ["page P1=Hello.", "You paged"],
  ["onward", "Obvious exits"],
] as const;

async function seed(size: Size): Promise<string> {
  const { events, players } = size;
  const folder = scratchFolder();
  const furnish = async ({ game }: OpenGame): Promise<void> =>
    fillLog(game, await buildRing(game, size), events);
  await seedGame(folder, { players, roomSize: ROOM_SIZE, furnish });
  return folder;
}

/** A ring of like rooms. With its things and its two exits, each is ten objects. */
async function buildRing(game: Game, { objects, attributes }: Size): Promise<Entity[]> {
  const { world } = game;
  const values: Record<string, string> = { DESCRIBE: DESCRIPTION };
  for (let count = 1; count < attributes; count++)
    values[`NOTE_${count}`] = `A short note, the ${count}th.`;
  const rooms = game.transact(() =>
    Array.from({ length: Math.ceil(objects / (THINGS_PER_ROOM + 3)) }, (_, index) =>
      createRoom(world, { name: `Room ${index}` }),
    ),
  );
  for (const [index, room] of rooms.entries()) {
    const next = rooms[(index + 1) % rooms.length] ?? room;
    const place = { ownerId: room.ownerId, locationId: room.id, linkId: room.id };
    game.transact(() => {
      const built = [
        createExit(world, { name: "Onward", from: room, to: next }),
        createExit(world, { name: "Back", from: next, to: room }),
        ...Array.from({ length: THINGS_PER_ROOM }, (_, count) =>
          world.create({ kind: "thing", name: `Thing ${count}`, ...place }),
        ),
      ];
      for (const entity of [room, ...built]) setAttributes(world, entity, values);
    });
    if (index % ROOMS_PER_COMMIT === 0) await game.journal.durable();
  }
  return rooms;
}

/** The wizard wanders while others talk all over the world, and hears one line in a hundred. */
async function fillLog(game: Game, rooms: Entity[], events: number): Promise<void> {
  const wizard = game.world.entities.require(game.world.startRoom.ownerId);
  const session = game.transact(() => game.sessions.start(wizard, "127.0.0.1"));
  for (let step = 0; step * EVENTS_PER_MOVE < events; step++) {
    const here = rooms[step % rooms.length] ?? game.world.startRoom;
    const elsewhere = rooms.filter((room) => room !== here);
    game.transact(() => {
      move(game.world, wizard, here);
      for (let line = 0; line < EVENTS_PER_MOVE; line++) {
        const number = step * EVENTS_PER_MOVE + line;
        const room = line % 100 === 0 ? here : (elsewhere[number % elsewhere.length] ?? here);
        const message = `${room === here ? "Heard" : "Other"} line ${number}, of a usual length.`;
        const payload = { message, character_name: wizard.name };
        game.bus.emit({
          stream: locationStream(room.id),
          type: "say",
          actor: actorOf(wizard),
          payload,
        });
      }
    });
    await game.journal.durable();
  }
  game.transact(() => game.sessions.end(session.id, "Goodbye."));
  await game.journal.durable();
}

/** Starts a game's Core several times, leaves it running, and logs in through a Gateway. */
async function enter(size: Size): Promise<{ startsMs: number[]; player: Dialogue }> {
  const home = await seed(size);
  const [coreAddress, port] = [`127.0.0.1:${await freePort()}`, await freePort()];
  const startsMs: number[] = [];
  while (startsMs.length < STARTS) {
    const launchedMs = performance.now();
    const core = await launch(home, ["core", "--grpc-addr", coreAddress], "The Core is ready.");
    if (startsMs.push(performance.now() - launchedMs) < STARTS) await end(core);
  }
  const ports = ["--telnet-addr", `127.0.0.1:${port}`, "--web-addr", "127.0.0.1:0"];
  const args = ["gateway", "--core-addr", coreAddress, ...ports, "--no-rate-limits"];
  await launch(home, args, "Connected to the Core.");
  const crowd = new Crowd({ ...size, audience: ROOM_SIZE, transport: telnet, verb: "say" });
  await crowd.logIn({ telnetPorts: [port] });
  const player = await Dialogue.open(port);
  await player.run(`connect Wizard ${PASSWORD}`);
  return { startsMs, player };
}

async function timeBurst(player: Dialogue, line: string, expected: string): Promise<number> {
  const startMs = performance.now();
  const answer = await player.run(Array(LINES_PER_BURST).fill(line).join("\n"));
  const elapsedMs = performance.now() - startMs;
  if (!answer.includes(expected)) throw new Error(`"${line}" was answered with:\n${answer}`);
  return elapsedMs / LINES_PER_BURST;
}

function report(figure: string, smallMs: number[], largeMs: number[], isMet: boolean): void {
  const ratio = `${format(median(largeMs) / median(smallMs))} ×`;
  const cells = [figure, withSpread(smallMs), withSpread(largeMs), ratio, isMet ? "met" : "MISSED"];
  console.log(`| ${cells.join(" | ")} |`);
  if (!isMet) process.exitCode = 1;
}

const { values } = parseArgs({
  options: {
    objects: { type: "string", default: "100000" },
    attributes: { type: "string", default: "20" },
    events: { type: "string", default: "1000000" },
    players: { type: "string", default: "5000" },
    rounds: { type: "string", default: "40" },
  },
});
const size: Size = {
  objects: Number(values.objects),
  attributes: Number(values.attributes),
  events: Number(values.events),
  players: Number(values.players),
};
const rounds = Number(values.rounds);
if (
  !(
    size.objects >= SMALL.objects &&
    size.attributes >= 1 &&
    size.events >= SMALL.events &&
    size.players >= SMALL.players &&
    rounds >= 1
  )
) {
  console.error(
    `Give at least ${SMALL.objects} objects, one attribute, ${SMALL.events} events, ${SMALL.players} players and one round.`,
  );
  process.exit(2);
}

const small = await enter(SMALL);
const large = await enter(size);
const title = ({ objects, attributes, events, players }: Size): string =>
  `${format(objects)} objects, ${format(objects * attributes)} attributes, ${format(events)} events, ${format(players)} players`;
console.log(`| ms | ${title(SMALL)} | ${title(size)} | Ratio | Target |\n${"| --- ".repeat(5)}|`);
const maxStartMs = size.attributes > 1 ? MAX_START_WITH_ATTRIBUTES_MS : MAX_START_MS;
report("Core start", small.startsMs, large.startsMs, median(large.startsMs) <= maxStartMs);
for (const [line, expected] of COMMANDS) {
  const [smallMs, largeMs]: [number[], number[]] = [[], []];
  // The games take turns, so that whatever else the machine is doing slows both alike.
  for (let round = 0; round < rounds; round++) {
    smallMs.push(await timeBurst(small.player, line, expected));
    largeMs.push(await timeBurst(large.player, line, expected));
  }
  report(`\`${line}\``, smallMs, largeMs, median(largeMs) <= MAX_RATIO * median(smallMs));
}
process.exit();
