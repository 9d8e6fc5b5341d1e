import type { Feature } from "../../game/feature.ts";
import { help } from "./help.ts";
import { looking } from "./look.ts";
import { idle, quit } from "./quit.ts";
import { startingRooms } from "./starting-rooms.ts";
import { think } from "./think.ts";
import { walking } from "./walk.ts";
import { who } from "./who.ts";

export const basics: Feature[] = [
  startingRooms,
  looking,
  walking,
  { commands: [help, who, think, quit, idle] },
];
