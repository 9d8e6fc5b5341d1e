import type { Feature } from "../../game/feature.ts";
import { following } from "./follow.ts";
import { help } from "./help.ts";
import { looking } from "./look.ts";
import { idle, quit } from "./quit.ts";
import { startingRooms } from "./starting-rooms.ts";
import { comment, think } from "./think.ts";
import { walking } from "./walk.ts";
import { who } from "./who.ts";

export const basics: Feature[] = [
  startingRooms,
  looking,
  walking,
  following,
  { commands: [help, who, think, comment, quit, idle] },
];
