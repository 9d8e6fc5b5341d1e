import type { Feature } from "../../feature.ts";
import { channels } from "./channels/index.ts";
import { finger } from "./finger.ts";
import { ignoring } from "./ignore.ts";
import { mail } from "./mail/index.ts";
import { privateTalk } from "./private-talk.ts";
import { recall } from "./recall.ts";
import { scenes } from "./scenes/index.ts";
import { speech } from "./speech.ts";

export const talk: Feature[] = [
  speech,
  privateTalk,
  ignoring,
  finger,
  channels,
  mail,
  scenes,
  { commands: [recall] },
];
