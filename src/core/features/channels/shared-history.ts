import { describeEvent } from "../../../protocol/describe-event.ts";
import { channelStream } from "../../../protocol/streams.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, splitAtEquals } from "../../game/commands/command.ts";
import { MAX_REPLY_BYTES } from "../talk/format.ts";
import { ignorersOf } from "../talk/ignore.ts";
import type { RecalledLine } from "../talk/recall.ts";
import { findChannel, may } from "./channels.ts";
import { requireMember } from "./using.ts";

const DEFAULT_LINES = 20;
const MAX_LINES = 1000;

/** Takes `<channel>[=<lines>]`. Oldest first, and only from when the history was last turned on. */
export async function readSharedHistory(call: Call): Promise<RecalledLine[]> {
  const { game, executor } = call;
  const [name, count] = splitAtEquals(call.args);
  const limit = count ? Number(count) : DEFAULT_LINES;
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_LINES) {
    throw new Refusal(`CHAT: You can read from 1 to ${MAX_LINES} lines at a time.`);
  }
  await game.journal.durable();
  const channel = findChannel(game, executor, name);
  requireMember(call, channel);
  if (!may(game, executor, "join", channel)) throw permissionDenied();
  if (channel.sharedAfterSeq === undefined) {
    throw new Refusal(
      `CHAT: <${channel.name}> shares no history. Try: @channel/recall ${channel.name}`,
    );
  }
  const events = await game.store.readEvents({
    audience: channelStream(channel.id),
    listenerId: executor.id,
    afterSeq: channel.sharedAfterSeq,
    throughSeq: game.journal.durableSeq,
    newestFirst: true,
    limit,
    maxBytes: MAX_REPLY_BYTES,
  });
  const speakers = [...new Set(events.map(({ actorId }) => actorId))];
  const ignored = new Set(
    speakers.filter((id) => id && ignorersOf(game, id).includes(executor.id)),
  );
  const nospoof = executor.flags.includes("nospoof");
  return events.toReversed().flatMap((event) => {
    if (ignored.has(event.actorId)) return [];
    const styled = describeEvent(event, { isActor: event.actorId === executor.id, nospoof });
    return styled ? { timeMs: event.timeMs, styled } : [];
  });
}
