import type { OutputMessage } from "../../src/protocol/websocket.ts";

export const STORY = "story";
export const PAGES = "pages";

/** What a tab holds in memory. Older talk can be read again from the game's history. */
const MAX_ENTRIES = 20_000;
const MAX_CHARACTERS = 8_000_000;

export interface Entry extends OutputMessage {
  /** Rises from the top of a tab to its bottom, with no gaps. */
  readonly id: number;
  readonly timeMs: number;
  readonly isMention?: boolean;
}

export interface Tab {
  /** `STORY`, `PAGES`, or a channel's stream. */
  readonly key: string;
  readonly title: string;
  /** What a line typed in this tab most likely starts with. */
  prefix: string;
  entries: Entry[];
  characters: number;
  unread: number;
  /** History goes on from before this number, or from the oldest entry's. 0 once it is all read. */
  before?: number | undefined;
  /** Whether the player has scrolled back in it. */
  isBeingRead?: boolean;
}

export function newTab(key: string, title: string, prefix = ""): Tab {
  return { key, title, prefix, entries: [], characters: 0, unread: 0 };
}

/** The key of the tab that an output belongs in. */
export function homeOf({ event }: OutputMessage): string {
  if (event?.channel) return event.stream;
  return event?.type === "page" ? PAGES : STORY;
}

export function streamsOf({ key }: Tab): string[] {
  if (key === STORY) return ["location:*", "character:*", "global:*"];
  return [key === PAGES ? "character:*" : key];
}

/** The number that the tab's next page of history ends before, or 0 if there is no more. */
export function historyCursor(tab: Tab, lastSeq: number): number {
  return tab.before ?? tab.entries.find(({ seq }) => seq > 0)?.seq ?? lastSeq + 1;
}

export function append(tab: Tab, output: OutputMessage, isMention = false): void {
  const id = (tab.entries.at(-1)?.id ?? 0) + 1;
  tab.entries.push({ ...output, id, timeMs: output.event?.timeMs ?? Date.now(), isMention });
  tab.characters += output.text.length;
  // It may grow to twice its size before old lines are taken from under a reader.
  if (!isFull(tab, tab.isBeingRead ? 2 : 1)) return;
  Object.assign(tab, tailOf(tab, MAX_ENTRIES * 0.9, MAX_CHARACTERS * 0.9));
}

/** Takes a page of history, which may hold other tabs' lines too. */
export function prepend(tab: Tab, page: readonly OutputMessage[]): void {
  const own = page.filter((output) => homeOf(output) === tab.key);
  const firstId = (tab.entries[0]?.id ?? 1) - own.length;
  tab.entries.unshift(
    ...own.map((output, at) => ({
      ...output,
      id: firstId + at,
      timeMs: output.event?.timeMs ?? 0,
    })),
  );
  for (const { text } of own) tab.characters += text.length;
  tab.before = page[0]?.seq ?? 0;
}

export function isFull({ entries, characters }: Tab, times = 1): boolean {
  return entries.length > MAX_ENTRIES * times || characters > MAX_CHARACTERS * times;
}

/** A copy with only the latest entries that fit. It always has the last. */
export function tailOf(tab: Tab, maxEntries: number, maxCharacters: number): Tab {
  const { entries } = tab;
  let start = entries.length;
  let characters = 0;
  while (start > 0 && entries.length - start < maxEntries) {
    const length = entries[start - 1]?.text.length ?? 0;
    if (characters + length > maxCharacters && start < entries.length) break;
    characters += length;
    start--;
  }
  if (start === 0) return tab;
  const before = (entries.findLast(({ seq }, at) => at < start && seq > 0)?.seq ?? 0) + 1;
  return { ...tab, entries: entries.slice(start), characters, before };
}
