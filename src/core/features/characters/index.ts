import type { Feature } from "../../game/feature.ts";
import { approval } from "./approval/index.ts";
import { notes } from "./notes/index.ts";
import { profiles } from "./profiles/index.ts";
import { roster } from "./roster/index.ts";

export const characters: Feature[] = [profiles, approval, notes, roster];
