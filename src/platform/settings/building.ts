import { count } from "./kinds.ts";

/** The Core's settings for building. `@quota` overrides them for one character. */
export const buildingSettings = {
  player_quota: count(0).prefault(20).describe("How many things a player may own."),
  builder_quota: count(0)
    .prefault(500)
    .describe("How many rooms, exits and things a builder may own."),
};
