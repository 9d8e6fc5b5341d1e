import type { Feature } from "../../game/feature.ts";
import { dropCommand, getCommand, inventory, putCommand } from "./carry.ts";
import { giveCommand } from "./give.ts";
import { useCommand } from "./use.ts";
import { enter, leave } from "./vehicles.ts";

export const things: Feature[] = [
  { commands: [getCommand, dropCommand, putCommand, giveCommand, useCommand, inventory] },
  { commands: [enter, leave] },
];
