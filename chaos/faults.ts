import { setTimeout as sleep } from "node:timers/promises";
import type { Dice } from "./dice.ts";
import type { Crowd } from "./players/crowd.ts";
import { botchGateway, replaceGateway } from "./replacing.ts";
import { limitFiles } from "./stage/disk.ts";
import { childrenNamed, signalIfAlive } from "./stage/service.ts";
import { type Core, PLUGIN, type Stage } from "./stage/stage.ts";
import { until } from "./until.ts";

export interface Scene {
  readonly stage: Stage;
  readonly crowd: Crowd;
  readonly dice: Dice;
  /** The Core that leads as the fault begins. */
  readonly leader: Core;
}

export interface Fault {
  readonly name: string;
  /** Its share of a long run. Those that take seconds have less. */
  readonly weight: number;
  readonly needsPostgres?: true;
  /** Does the harm, and undoes as much as an admin or a supervisor would. */
  strike(scene: Scene): Promise<unknown>;
}

export const FILL_DISK = "fill-disk";

export const FAULTS: readonly Fault[] = [
  { name: "kill-core", weight: 8, strike: ({ leader }) => leader.service.restart() },
  { name: "stop-core", weight: 2, strike: ({ leader }) => leader.service.restart("SIGTERM") },
  {
    name: "kill-core-twice",
    weight: 2,
    async strike({ stage, dice, leader }) {
      await leader.service.restart();
      const next = await until("a Core", () => stage.cores.find(({ service }) => service.isReady));
      // It is attaching sessions and replaying to them.
      await sleep(dice.between(0, 200));
      await next.service.restart();
    },
  },
  {
    name: "freeze-core",
    weight: 4,
    strike: ({ leader, dice }) => frozen(leader.service.pids, () => aMoment(dice)),
  },
  {
    name: "kill-gateway",
    weight: 6,
    strike: ({ stage, dice }) => dice.pick(stage.gateways).service.restart(),
  },
  {
    name: "freeze-gateway",
    weight: 4,
    strike: ({ stage, dice }) =>
      frozen(dice.pick(stage.gateways).service.pids, () => aMoment(dice)),
  },
  { name: "replace-gateway", weight: 4, strike: replaceGateway },
  { name: "botch-gateway", weight: 1, strike: botchGateway },
  {
    // The Gateway wakes to a new Core, with sessions that have moved and commands that have run.
    name: "abandon-gateway",
    weight: 2,
    strike({ stage, crowd, dice, leader }) {
      const gateway = dice.pick(stage.gateways);
      return frozen(gateway.service.pids, () =>
        crowd.abandon(gateway, async () => {
          await leader.service.restart();
          await stage.whole();
          await aMoment(dice);
        }),
      );
    },
  },
  {
    name: "kill-everything",
    weight: 1,
    strike: ({ stage }) => Promise.all(stage.services.map((service) => service.restart())),
  },
  {
    name: "kill-plugin",
    weight: 5,
    strike: async (scene) => process.kill(await workingPlugin(scene), "SIGKILL"),
  },
  {
    name: "freeze-plugin",
    weight: 3,
    strike: async (scene) => frozen([await workingPlugin(scene)], () => aMoment(scene.dice)),
  },
  {
    name: "cut-link",
    weight: 10,
    strike: ({ leader, dice }) =>
      leader.fromGateways.breakMidMessage(dice.pick(DIRECTIONS), dice.between(0, 1)),
  },
  { name: FILL_DISK, weight: 3, strike: fillDisk },
  {
    name: "cut-database",
    weight: 6,
    needsPostgres: true,
    strike: async ({ leader, dice }) =>
      leader.toDatabase?.breakMidMessage(dice.pick(DIRECTIONS), dice.between(0, 1)),
  },
  {
    name: "restart-database",
    weight: 3,
    needsPostgres: true,
    async strike({ stage, dice }) {
      await stage.cluster?.stop(dice.pick(["fast", "immediate"]));
      await stage.cluster?.start();
    },
  },
  {
    name: "freeze-leader",
    weight: 1,
    needsPostgres: true,
    strike: (scene) => frozen(scene.leader.service.pids, () => takeOver(scene)),
  },
  {
    name: "partition-leader",
    weight: 1,
    needsPostgres: true,
    async strike(scene) {
      const { toDatabase, fromGateways } = scene.leader;
      const relays = scene.dice.pick([[toDatabase], [toDatabase, fromGateways]]);
      for (const relay of relays) relay?.cut();
      await takeOver(scene);
      for (const relay of relays) relay?.heal();
    },
  },
];

const DIRECTIONS = ["request", "answer"] as const;

/** Too short for any time-out to notice. */
const aMoment = (dice: Dice): Promise<void> => sleep(dice.between(50, 1000));

async function frozen(pids: readonly number[], meanwhile: () => Promise<void>): Promise<void> {
  if (pids.length === 0) throw new Error("The process to freeze is not running.");
  for (const pid of pids) signalIfAlive(pid, "SIGSTOP");
  try {
    await meanwhile();
  } finally {
    for (const pid of pids) signalIfAlive(pid, "SIGCONT");
  }
}

/** An event that takes a plugin down twice is given up on purpose, so it must have moved on. */
async function workingPlugin({ crowd, leader }: Scene): Promise<number> {
  await crowd.isAnswered();
  return until("the plugin's process", () => childrenNamed(leader.service.pid, PLUGIN)[0]);
}

/** Play must go on while the old leader is still away. */
async function takeOver({ stage, crowd, leader }: Scene): Promise<void> {
  await until("the standby to take over", () =>
    stage.cores.some((core) => core !== leader && core.service.isReady),
  );
  await crowd.playsOn();
}

async function fillDisk({ stage: { disk, cluster }, crowd, dice, leader }: Scene): Promise<void> {
  if (disk.isMounted) disk.fill();
  else limitFiles(leader.service.pid, 1);
  await crowd.isToldOfPause(() => disk.isMounted && disk.topUp());
  await aMoment(dice);
  if (disk.isMounted) disk.makeRoom();
  else limitFiles(leader.service.pid, "unlimited");
  if (!cluster) return;
  // PostgreSQL shuts down if it is its write-ahead log that found no room.
  await sleep(100);
  if (!cluster.isRunning) await cluster.start();
}

/** Each kind once, so that a short run has them all, and from then on by weight. */
export function planFaults(kinds: readonly Fault[], count: number, dice: Dice): Fault[] {
  const deck = kinds.flatMap((kind) => Array<Fault>(kind.weight).fill(kind));
  const plan = dice.shuffle(kinds);
  while (plan.length < count) plan.push(...dice.shuffle(deck));
  return plan.slice(0, count);
}
