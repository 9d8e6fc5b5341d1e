import type { Feature } from "../../feature.ts";

export const panels: Feature = {};
