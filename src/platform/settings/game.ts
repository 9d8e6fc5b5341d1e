import { text } from "./kinds.ts";

/** The Core's settings for the game itself. */
export const gameSettings = {
  game_name: text.prefault("HoloMUSH").describe("The name that players see."),
};
