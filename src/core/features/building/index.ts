import type { Feature } from "../../feature.ts";
import { dig } from "./dig.ts";
import { settleEstate } from "./estate.ts";
import { teleport } from "./teleport.ts";

export const building: Feature[] = [{ commands: [dig, teleport], onDelete: settleEstate }];
