import type { Feature } from "../../game/feature.ts";
import { glance, plusWho, staff, where } from "./lists.ts";
import { worldMap } from "./map.ts";
import { whoIsOn } from "./online.ts";
import { watching } from "./watch.ts";

export const finding: Feature[] = [
  { commands: [plusWho, where, staff, glance], operations: [whoIsOn, worldMap] },
  watching,
];
