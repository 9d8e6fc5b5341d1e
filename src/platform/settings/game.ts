import * as z from "zod";

/** The Core's settings for the game itself. */
export const gameSettings = {
  game_name: z.coerce.string().prefault("HoloMUSH").describe("The name that players see."),
};
