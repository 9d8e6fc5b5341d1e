// A scene's log: how it is stored, and what each reader is given of it.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { LineForm, LineView } from "../../../protocol/scenes/views.ts";
import type { CollectionSpec } from "../../engine/collection.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Game } from "../../game/game.ts";
import { padded, partOf, type Scene } from "./scene.ts";
import { personOf, type Reader } from "./views.ts";

const PAGE = { limit: 200, maxBytes: 128 * 1024 };

export interface Line {
  readonly form: LineForm;
  /** The speaker's, which may be a thing or a plugin. */
  readonly name: string;
  /** Styled. For a line with `wordings`, what anyone may read, which may be nothing. */
  readonly words: string;
  /** What some members were given in place of `words`, as when they know a language. */
  readonly wordings?: readonly { words: string; readerIds: readonly string[] }[] | undefined;
  /** The member who is behind it. */
  readonly writerId?: string | undefined;
  /** The plugin that made it, for `nospoof`. */
  readonly plugin?: string | undefined;
  /** The game or a plugin made it, so that its writer cannot change it. */
  readonly isFixed?: boolean | undefined;
  readonly timeMs: number;
  readonly change?: { readonly kind: "replaced" | "undone"; readonly revision: number } | undefined;
}

export type NumberedLine = Line & { readonly number: number };

export const LINES: CollectionSpec<Line> = { name: "scene_line" };

export const lineKey = (sceneId: string, line: number): string =>
  `${padded(sceneId)}/${padded(line)}`;

export const sizeOf = (line: Line): number => Buffer.byteLength(JSON.stringify(line));

/** The lines after a number or, with `reverse`, before it. Others play on between pages. */
export async function* linePages(
  engine: Engine,
  sceneId: string,
  from: number,
  reverse = false,
): AsyncGenerator<NumberedLine[], undefined> {
  const prefix = `${padded(sceneId)}/`;
  for (let after = lineKey(sceneId, from); ; await nextTurn()) {
    const { items, next } = await engine
      .collection(LINES)
      .page({ ...PAGE, prefix, after, reverse });
    yield items.map(({ key, value }) => ({ ...value, number: Number(key.slice(prefix.length)) }));
    if (next === undefined) return;
    after = next;
  }
}

/** A whole line as styled text, in the words that one reader gets. */
export function textOf(line: Omit<Line, "timeMs">, readerId?: string): string {
  const { form, name, wordings } = line;
  const { words } = wordings?.find(({ readerIds }) => readerIds.includes(readerId ?? "")) ?? line;
  if (words === "") return "[A line that was not for everyone.]";
  if (form === "say") return `${name} says, "${words}"`;
  if (form === "roll") return `${name} rolled ${words}`;
  if (form === "emit") return words;
  return form === "pose" ? `${name} ${words}` : name + words;
}

export function lineViewOf(game: Game, scene: Scene, reader: Reader, line: NumberedLine): LineView {
  const { number, timeMs, form, writerId, change } = line;
  const readerId = reader.part?.characterId;
  const writer = writerId ? personOf(game, writerId, partOf(scene, writerId)?.name) : undefined;
  const view = { number, timeMs, form, change: change?.kind };
  // Its writer may have had no say in publishing the log, and so is not named.
  if (change?.kind === "undone") return { ...view, text: "[A pose was taken back.]" };
  if (change && reader.left && change.revision > reader.left.revision) {
    return { ...view, writer, text: "[A pose was replaced after you left.]" };
  }
  const isEditable = writer && writerId === readerId && !line.isFixed && !reader.part?.left;
  const editable = isEditable ? line.words : undefined;
  return { ...view, writer, plugin: line.plugin, text: textOf(line, readerId), editable };
}
