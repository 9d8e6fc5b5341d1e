import type { Feature } from "../game/feature.ts";
import { basics } from "./basics/index.ts";
import { building } from "./building/index.ts";
import { channels } from "./channels/index.ts";
import { characters } from "./characters/index.ts";
import { clients } from "./clients/index.ts";
import { community } from "./community/index.ts";
import { email } from "./email/index.ts";
import { finding } from "./finding/index.ts";
import { mail } from "./mail/index.ts";
import { pages } from "./pages/index.ts";
import { terms } from "./pages/terms.ts";
import { choices, questions } from "./questions/index.ts";
import { reports } from "./reports/index.ts";
import { roles } from "./roles/index.ts";
import { scenes } from "./scenes/index.ts";
import { staffTools } from "./staff-tools/index.ts";
import { talk } from "./talk/index.ts";
import { things } from "./things/index.ts";
import { timeKeeping } from "./time/index.ts";

/** Hooks run in this order. */
export const FEATURES: readonly Feature[] = [
  choices,
  ...community,
  ...characters,
  email,
  roles,
  terms,
  reports,
  staffTools,
  ...basics,
  ...things,
  ...building,
  ...talk,
  ...finding,
  channels,
  mail,
  scenes,
  pages,
  timeKeeping,
  ...clients,
  questions,
];
