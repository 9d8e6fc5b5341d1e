import type { Feature } from "../../game/feature.ts";
import { auditCommand } from "./audit-log.ts";
import { bootCommand } from "./boot.ts";
import { config } from "./config.ts";
import { guests } from "./guests.ts";
import { moderation } from "./moderation.ts";
import { notices } from "./notices.ts";
import { ownAccount } from "./own-account.ts";
import { policy } from "./policy.ts";
import { resetCodes } from "./reset-code.ts";
import { mutesAndBans } from "./sanction-commands.ts";
import { siteLocks } from "./site-locks.ts";
import { standards } from "./standards.ts";
import { suspects } from "./suspects.ts";
import { users } from "./user-commands.ts";
import { wall, wizwall } from "./wall.ts";
import { whois } from "./whois.ts";

export const community: Feature[] = [
  notices,
  mutesAndBans,
  siteLocks,
  policy,
  standards,
  guests,
  ownAccount,
  users,
  resetCodes,
  whois,
  moderation,
  suspects,
  { commands: [config, bootCommand, wall, wizwall, auditCommand] },
];
