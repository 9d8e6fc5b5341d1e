import type { Feature } from "../../game/feature.ts";
import { chownAll, comment } from "./objects.ts";
import { hide, join, lastOn, summon } from "./people.ts";
import { dump, stats, uptime, version } from "./server.ts";

/** The small commands that staff know from other servers. */
export const staffTools: Feature = {
  commands: [hide, summon, join, lastOn, comment, chownAll, stats, version, uptime, dump],
};
