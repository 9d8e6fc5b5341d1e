import type { Feature } from "../../game/feature.ts";
import { drop, get, inventory, put } from "./carry.ts";
import { give } from "./give.ts";
import { use } from "./use.ts";

export const things: Feature[] = [{ commands: [get, drop, put, give, use, inventory] }];
