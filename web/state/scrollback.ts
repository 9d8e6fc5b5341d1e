import type { OutputMessage } from "../../src/protocol/websocket.ts";
import { conversationKey, isConversation, type Person, peopleIn } from "./conversations.ts";
import { literally } from "./words.ts";

export const STORY = "story";
export const PAGES = "pages";
/** A tab counts no more unread lines than this. */
export const MAX_UNREAD = 100;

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
  /** `STORY`, `PAGES` (the lines of all conversations), a channel's stream, or a conversation's key. */
  readonly key: string;
  title: string;
  /** The start of the command that says a line in a channel or conversation, or else "". */
  prefix: string;
  /** The others in a conversation. */
  people?: readonly Person[] | undefined;
  /** Set in the results of a search, which take only lines with this text. */
  readonly query?: string;
  entries: Entry[];
  characters: number;
  /** The numbers of its unread lines, rising. The lines may not be loaded. */
  unreadSeqs: number[];
  /** It has been read up to this number. */
  readSeq: number;
  /** History goes on from before this number, or from the oldest entry's. 0 once it is all read. */
  before?: number | undefined;
  /** Whether the player has scrolled back in it. */
  isBeingRead?: boolean;
}

export function newTab(key: string, title: string): Tab {
  return { key, title, prefix: "", entries: [], characters: 0, unreadSeqs: [], readSeq: 0 };
}

/** Whether what is typed in it is talk, and not a command. */
export const isForTalk = ({ key }: Tab): boolean => key !== STORY && key !== PAGES;

/** The key of the tab that an output belongs in. */
export function homeOf(output: OutputMessage, selfId: string): string {
  const people = peopleIn(output, selfId);
  if (people) return conversationKey(people);
  return output.event?.channel ? output.event.stream : STORY;
}

export function streamsOf({ key }: Tab): string[] {
  if (key === STORY) return ["location:*", "character:*", "global:*"];
  return [key === PAGES || isConversation(key) ? "character:*" : key];
}

export const hasHistory = (tab: Tab): boolean => tab.before !== 0 && !isFull(tab);

/** A tab of the entries that have some text, whose history goes on from where this one's stops. */
export function searchOf(tab: Tab, query: string, lastSeq: number): Tab {
  const pattern = literally(query);
  const entries = tab.entries.filter(({ text }) => pattern.test(text));
  const characters = entries.reduce((sum, { text }) => sum + text.length, 0);
  return { ...tab, query, entries, characters, before: historyCursor(tab, lastSeq) };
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
export function prepend(tab: Tab, page: readonly OutputMessage[], selfId: string): void {
  const pattern = literally(tab.query ?? "");
  const own = page.filter((output) => {
    const home = homeOf(output, selfId);
    const belongs = tab.key === PAGES ? isConversation(home) : home === tab.key;
    return belongs && pattern.test(output.text);
  });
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

function isFull({ entries, characters }: Tab, times = 1): boolean {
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
