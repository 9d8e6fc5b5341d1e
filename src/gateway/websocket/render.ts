// From the Gateway's output to the websocket protocol's messages.
import { memoised } from "../../platform/memoised.ts";
import { type Block, blocksToPlainText, text } from "../../protocol/blocks.ts";
import { isFreeText } from "../../protocol/catalogue/index.ts";
import type { GameEvent, Payload } from "../../protocol/events.ts";
import { fileIn } from "../../protocol/file-reply.ts";
import { toSpans } from "../../protocol/markup.ts";
import { channelOf } from "../../protocol/streams.ts";
import type {
  EventInfo,
  OutputMessage,
  RichBlock,
  RichText,
  StatusMessage,
} from "../../protocol/websocket.ts";
import type { Link } from "../link/link.ts";
import type { Output } from "../output.ts";
import { spansOf } from "../spans.ts";

export function outputMessage({ seq, blocks, event }: Output): OutputMessage {
  const file = fileIn(blocks);
  if (file) return { type: "output", seq, text: blocksToPlainText(blocks), fileName: file.name };
  return { type: "output", seq, ...richText(blocks), event: event && eventInfo(event) };
}

const parsed = memoised((payload) => JSON.parse(payload) as Payload);

export function statusMessage({ state, game }: Link): StatusMessage {
  return {
    type: "status",
    state,
    game: game
      ? {
          name: game.name,
          welcome: richText([text(game.connectScreen)]),
          players: game.players,
          canCreate: game.registrationOpen,
          canVisit: game.guestsWelcome,
          terms: game.terms
            ? { ...richText([text(game.terms)]), version: game.termsVersion ?? 0 }
            : undefined,
        }
      : null,
  };
}

function richText(blocks: readonly Block[]): RichText {
  const isPlain = blocks.length === 1 && blocks[0]?.text?.includes("\x1b") === false;
  return { text: blocksToPlainText(blocks), blocks: isPlain ? undefined : blocks.map(richBlock) };
}

function richBlock({ table, heading, text = "" }: Block): RichBlock {
  if (table) {
    const rows = table.rows.map(({ cells }) => cells.map(toSpans));
    return { type: "table", columns: table.columns.map(toSpans), rows };
  }
  return { type: heading === undefined ? "text" : "heading", spans: spansOf(heading ?? text) };
}

/** A plugin writes its own payload, so nothing in one is believed. */
function eventInfo({ type, stream, timeMs, actorKind, actorId, payload }: GameEvent): EventInfo {
  // Free text does not say who wrote it, unless the viewer has `nospoof` and it is in the words.
  if (actorKind !== "character" || isFreeText(type)) {
    return { type, stream, timeMs, channel: channelOf(stream) };
  }
  const { character_name, channel, to, to_ids } = parsed(payload);
  return {
    type,
    stream,
    timeMs,
    actorId,
    actorName: typeof character_name === "string" ? character_name : undefined,
    channel: typeof channel === "string" ? channel : channelOf(stream),
    to: Array.isArray(to) ? to.map(String) : undefined,
    toIds: Array.isArray(to_ids) ? to_ids.map(String) : undefined,
  };
}
