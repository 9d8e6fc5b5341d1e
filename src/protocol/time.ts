// What the `time.*` operations take and give.
import * as z from "zod";

/** An empty zone goes back to the game's. */
export const SET_TIME_ZONE = z.object({ zone: z.string().max(100) });

export interface TimeView {
  readonly nowMs: number;
  /** IANA names. `zone` is the reader's own if they have chosen one, and otherwise the game's. */
  readonly zone: string;
  readonly gameZone: string;
  readonly isChosen: boolean;
  /** The date and time in the story, if the game keeps one. */
  readonly inCharacter?: string | undefined;
}
