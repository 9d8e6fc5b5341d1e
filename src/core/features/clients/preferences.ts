import type { Feature } from "../../feature.ts";

export const preferences: Feature = {};
