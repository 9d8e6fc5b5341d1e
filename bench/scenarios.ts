import { setTimeout as sleep } from "node:timers/promises";
import { publicApi } from "./load/api.ts";
import type { Transport } from "./load/client.ts";
import { Crowd } from "./load/crowd.ts";
import { Dialogue } from "./load/dialogue.ts";
import {
  type Figures,
  MEDIAN,
  measureLatency,
  measureRate,
  RATE,
  TAIL,
  talkFlatOut,
  WARM_UP_MS,
} from "./load/patterns.ts";
import { compressedTelnet, telnet } from "./load/telnet.ts";
import { websocket } from "./load/websocket.ts";
import { RULE_ON_EVERY_PLAYER, SAY_WRAPPED, tally } from "./rules.ts";
import { type HoloMush, type Setup, startHoloMush, startOnPostgres } from "./servers/holomush.ts";
import { PASSWORD, playerName, type Server } from "./servers/server.ts";
import { startTinyMux } from "./servers/tinymux.ts";
import { memoryMb } from "./support/usage.ts";

export type Run = (durationMs: number) => Promise<Figures>;

export interface Rival {
  readonly name: string;
  readonly run: Run;
}

export const TINYMUX = "TinyMUX";
export const SKIPPED = "lines that skipped it %";

export interface Scenario {
  readonly title: string;
  readonly holomush: Run;
  /** What it is compared with. */
  readonly rival?: Rival;
  /** The least share of its rival's rate that it must reach. */
  readonly target?: number;
  /** It runs only when it is named. */
  readonly slow?: boolean;
}

interface Work extends Setup {
  readonly transport?: Transport;
  readonly inFlight?: number;
  /** Speaks on the channel that everyone hears, with this many speakers. */
  readonly channelSpeakers?: number;
}

type Measure<S = Server> = (
  server: S,
  crowd: Crowd,
  work: Work,
  durationMs: number,
) => Promise<Figures>;

const ROOMS_OF_20: Work = { players: 500, roomSize: 20 };
const CLOCK_RATE = 500;
const IDLE_MS = 20_000;
const SOAK_MS = 10 * 60_000;

const READS_EVERY_LINE = `
local lines, mentions = 0, 0
holomush.command("tally", function(ctx) ctx.reply("read " .. lines) end)
function on_event(event)
  if event.type ~= "say" then return end
  lines = lines + 1
  if event.data.message:find("dragon") then mentions = mentions + 1 end
end`;
const TALLY_POLL_MS = 50;
const MAX_TALLY_POLLS = 600;

function run<S extends Server>(
  start: (work: Work) => Promise<S>,
  work: Work,
  measure: Measure<S>,
): Run {
  return async (durationMs) => {
    const server = await start(work);
    const { players, roomSize, channelSpeakers, transport = telnet } = work;
    const crowd = new Crowd({
      players,
      transport,
      audience: channelSpeakers ? players : roomSize,
      verb: channelSpeakers ? "+pub" : "say",
    });
    await crowd.logIn(server);
    // Or the generator would pause for the set-up's garbage later, and blame the server.
    globalThis.gc?.();
    const figures = await measure(server, crowd, work, durationMs);
    await crowd.settle();
    crowd.close();
    await server.stop();
    return figures;
  };
}

function alone(title: string, work: Work, measure: Measure<HoloMush> = throughput): Scenario {
  return { title, holomush: run(startHoloMush, work, measure) };
}

function sideBySide(title: string, work: Work, measure: Measure = throughput): Scenario {
  const rival = { name: TINYMUX, run: run(startTinyMux, work, measure) };
  return { ...alone(title, work, measure), rival };
}

/** A machine's speed drifts, so the plain work is run again beside it. */
function besideRooms(title: string, work: Work, measure: Measure<HoloMush> = throughput): Scenario {
  const rival = { name: "rooms", run: run(startHoloMush, ROOMS_OF_20, throughput) };
  return { ...alone(title, work, measure), rival };
}

const throughput: Measure = async (server, crowd, work, durationMs) => {
  talkFlatOut(crowd, work.channelSpeakers ?? work.players, work.inFlight);
  await sleep(WARM_UP_MS);
  return measureRate(server, crowd, durationMs);
};

/** A plugin may fall behind the players, and far enough behind it skips. A skip fails the run. */
const throughputWithReader: Measure = async (server, crowd, work, durationMs) => {
  const wizard = await Dialogue.open(Number(server.telnetPorts[0]));
  await wizard.run(`connect Wizard ${PASSWORD}`);
  const untilRead = async (lines: number): Promise<void> => {
    for (let poll = 0; poll < MAX_TALLY_POLLS; poll++) {
      if ((await wizard.run("tally")).includes(`read ${lines}\r`)) return;
      await sleep(TALLY_POLL_MS);
    }
    throw new Error(`The plugin did not read all ${lines} lines.`);
  };
  await untilRead(0);
  const figures = await throughput(server, crowd, work, durationMs);
  await crowd.settle();
  const silenceMs = performance.now();
  await untilRead(crowd.completed);
  wizard.close();
  return { ...figures, "plugin caught up after ms": performance.now() - silenceMs };
};

const throughputWithRules: Measure = async (server, crowd, work, durationMs) => {
  const wizard = await Dialogue.open(Number(server.telnetPorts[0]));
  await wizard.run(`connect Wizard ${PASSWORD}`);
  await tally(wizard, work.players);
  wizard.close();
  return throughput(server, crowd, work, durationMs);
};

/** A wrapper that is late is skipped, which would flatter the rate, so that share is shown. */
const throughputWrapped: Measure = async (server, crowd, work, durationMs) => {
  const wizard = await Dialogue.open(Number(server.telnetPorts[0]));
  await wizard.run(`connect Wizard ${PASSWORD}`);
  await tally(wizard);
  // Until its code has been compiled, the plugin can be late for a burst of 500 lines.
  talkFlatOut(crowd, work.players);
  await sleep(WARM_UP_MS);
  await crowd.settle();
  const [wrappedBefore, linesBefore] = [await tally(wizard), crowd.completed];
  const figures = await throughput(server, crowd, work, durationMs);
  await crowd.settle();
  const wrapped = (await tally(wizard)) - wrappedBefore;
  wizard.close();
  return { ...figures, [SKIPPED]: 100 * (1 - wrapped / (crowd.completed - linesBefore)) };
};

const latency: Measure = async (_server, crowd, { players }, durationMs) => {
  await measureLatency(crowd, players, CLOCK_RATE, sleep(2 * WARM_UP_MS));
  return measureLatency(crowd, players, CLOCK_RATE, sleep(durationMs));
};

const idle: Measure = async (server) => {
  await sleep(IDLE_MS);
  return { "memory MB": memoryMb(server.pids()) };
};

const startAndRestart: Measure<HoloMush> = async (server, _crowd, _work) => {
  const wizard = await Dialogue.open(Number(server.telnetPorts[0]));
  await wizard.run(`connect Wizard ${PASSWORD}`);
  const startMs = performance.now() - server.launchedMs;
  const crowd = new Crowd({ players: 500, audience: 20, transport: telnet, verb: "say" });
  await crowd.logIn(server);
  await sleep(WARM_UP_MS);
  const killedMs = performance.now();
  process.kill(server.corePid(), "SIGKILL");
  for (let speaker = 0; speaker < 500; speaker += 20) crowd.speak(speaker);
  await crowd.settle();
  const pauseMs = performance.now() - killedMs;
  crowd.close();
  wizard.close();
  return { "start to first login ms": startMs, "pause after kill -9 ms": pauseMs };
};

const loginStorm: Measure = async (server, crowd, work, durationMs) => {
  const { players, latecomers = 0 } = work;
  const calm = await latency(server, crowd, work, durationMs);
  const startMs = performance.now();
  const visitors = await Promise.all(
    Array.from({ length: latecomers }, () => Dialogue.open(Number(server.telnetPorts[0]))),
  );
  const logins = visitors.map((visitor, index) =>
    visitor.run(`connect ${playerName(players + index)} ${PASSWORD}`),
  );
  const storm = await measureLatency(crowd, players, CLOCK_RATE, Promise.all(logins));
  for (const visitor of visitors) visitor.close();
  return {
    ...calm,
    [`${MEDIAN} during`]: Number(storm[MEDIAN]),
    [`${TAIL} during`]: Number(storm[TAIL]),
    "all logged in after ms": performance.now() - startMs,
  };
};

const soak: Measure = async (server, crowd, { players }) => {
  const figures: Figures = {};
  talkFlatOut(crowd, players);
  for (let minute = 1; minute <= SOAK_MS / 60_000; minute++) {
    await sleep(60_000);
    figures[`memory MB, minute ${minute}`] = memoryMb(server.pids());
  }
  return { [RATE]: crowd.completed / (SOAK_MS / 1000), ...figures };
};

export const SCENARIOS: Readonly<Record<string, Scenario>> = {
  rooms: sideBySide("500 players in rooms of 20", ROOMS_OF_20),
  pipelined: sideBySide("The same, four lines in flight each", { ...ROOMS_OF_20, inFlight: 4 }),
  halls: sideBySide("500 players in rooms of 100", { players: 500, roomSize: 100 }),
  latency: sideBySide("500 lines/s on a clock", ROOMS_OF_20, latency),
  idle: sideBySide("500 players who say nothing", ROOMS_OF_20, idle),
  plugin: besideRooms(
    "Rooms of 20, with a Lua plugin that reads every line",
    {
      ...ROOMS_OF_20,
      plugins: { "reader.lua": READS_EVERY_LINE },
    },
    throughputWithReader,
  ),
  rules: {
    target: 0.9,
    ...besideRooms(
      "Rooms of 20, with a plugin's rule on every player",
      { ...ROOMS_OF_20, plugins: RULE_ON_EVERY_PLAYER },
      throughputWithRules,
    ),
  },
  wrapped: {
    target: 0.3,
    ...besideRooms(
      "Rooms of 20, with say wrapped in Lua",
      { ...ROOMS_OF_20, plugins: SAY_WRAPPED },
      throughputWrapped,
    ),
  },
  crowd: besideRooms("10,000 players in rooms of 20", { players: 10_000, roomSize: 20 }),
  restart: {
    title: "Starting, and restarting the Core under 500 players",
    holomush: run(() => startHoloMush(ROOMS_OF_20), { players: 0, roomSize: 20 }, startAndRestart),
  },
  compressed: alone("Rooms of 20 over compressed telnet", {
    ...ROOMS_OF_20,
    transport: compressedTelnet,
  }),
  websocket: alone("Rooms of 20 over websockets", { ...ROOMS_OF_20, transport: websocket }),
  api: alone("Rooms of 20 over the public API", { ...ROOMS_OF_20, transport: publicApi }),
  channel: alone("A channel with 5,000 listeners and 100 speakers", {
    players: 5000,
    roomSize: 20,
    channelSpeakers: 100,
  }),
  logins: alone(
    "500 lines/s on a clock while 1,000 more log in at once",
    { ...ROOMS_OF_20, latecomers: 1000 },
    loginStorm,
  ),
  gateways: alone("Rooms of 20, spread over two Gateways", { ...ROOMS_OF_20, gateways: 2 }),
  postgres: {
    title: "Rooms of 20, stored in PostgreSQL on the same machine",
    holomush: run(startOnPostgres, ROOMS_OF_20, throughput),
  },
  soak: { ...alone("Rooms of 20 for ten minutes", ROOMS_OF_20, soak), slow: true },
};
