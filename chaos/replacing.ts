// The faults that run `holomush restart --gateway`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GATEWAY_SETTINGS } from "../src/platform/settings/index.ts";
import { holomush } from "../test/support/process.ts";
import type { Crowd } from "./players/crowd.ts";
import type { Gateway, Stage } from "./stage/stage.ts";
import { until } from "./until.ts";

const MAX_DRAINING = GATEWAY_SETTINGS.shape.max_draining_gateways.parse(undefined);

interface Scene {
  readonly stage: Stage;
  readonly crowd: Crowd;
}

export async function replaceGateway({ stage, crowd }: Scene): Promise<void> {
  const gateway = await replaceable(stage);
  const [_supervisor, _current, ...draining] = gateway.service.pids;
  await crowd.follow(gateway, draining.length >= MAX_DRAINING, async () => {
    const { code, stderr } = await restart(stage);
    if (code !== 0) throw new Error(stderr);
  });
}

/** The new Gateway fails at its last port, when it has been given all the others. */
export async function botchGateway({ stage }: Scene): Promise<void> {
  await replaceable(stage);
  const file = join(stage.home, "gateway.yaml");
  const settings = readFileSync(file);
  writeFileSync(file, "web_tls_addr: 127.0.0.1:0\n");
  const { stderr } = await restart(stage);
  writeFileSync(file, settings);
  if (!stderr.includes("needs a certificate")) {
    throw new Error(`A Gateway with no certificate was not refused: ${stderr}`);
  }
}

/** Only `holomush start` says this, and it takes commands from then on. */
function replaceable({ gateways }: Stage): Promise<Gateway> {
  return until("holomush start to take commands", () =>
    gateways.find(({ service }) => service.hasSaid("The game is running.")),
  );
}

function restart({ home }: Stage) {
  return holomush(["restart", "--gateway", "--home", home]);
}
