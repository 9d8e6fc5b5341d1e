import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { TIMES } from "../../../../plugins/api/time-functions.ts";
import type { TimeView } from "../../../../protocol/time.ts";
import { timeFor } from "../../../features/time/index.ts";
import { parseMoment } from "../../../features/time/parse-moment.ts";
import { formatMoment } from "../../../features/time/wall-clock.ts";
import type { HostContext } from "../host-context.ts";
import { idOf, lookUp } from "./entities.ts";

const LATEST_MS = Date.UTC(9999, 11, 30);

export const time: Implementation<typeof TIMES, HostContext> = {
  get_time(context, { character_id }) {
    const { nowMs, zone, inCharacter } = viewOf(context, character_id);
    return { now: nowMs, zone, in_character: inCharacter };
  },

  format_time(context, { time, character_id }) {
    if (!(time >= 0 && time <= LATEST_MS)) {
      throw new Error("time must be in milliseconds, from 1970 to 9999");
    }
    return formatMoment(viewOf(context, character_id).zone, time);
  },

  parse_time(context, { text, character_id }) {
    const { zone, nowMs } = viewOf(context, character_id);
    return parseMoment(text, zone, nowMs);
  },
};

/** A character that has gone has the game's zone. */
function viewOf({ game, caller }: HostContext, given: string | undefined): TimeView {
  if (!given) return timeFor({ game, executor: undefined });
  caller.need("world.read.character");
  const executor = lookUp(game, idOf(game, given, "character_id", ["character"]));
  return timeFor({ game, executor });
}
