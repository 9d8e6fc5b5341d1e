import type { Feature } from "../../game/feature.ts";
import { absence } from "./away.ts";
import { emits } from "./emits.ts";
import { finger } from "./finger.ts";
import { ignoring } from "./ignore.ts";
import { pageFilter } from "./page-filter.ts";
import { privateTalk } from "./private-talk.ts";
import { recall } from "./recall.ts";
import { speech } from "./speech.ts";

export const talk: Feature[] = [
  speech,
  emits,
  privateTalk,
  absence,
  pageFilter,
  ignoring,
  finger,
  { commands: [recall] },
];
