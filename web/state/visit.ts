import type { ChannelsView } from "../../src/protocol/views.ts";
import type { OutputMessage, SessionMessage } from "../../src/protocol/websocket.ts";
import { conversationKey, type Person, pagePrefix, peopleIn, titleOf } from "./conversations.ts";
import {
  append,
  homeOf,
  MAX_UNREAD,
  newTab,
  PAGES,
  STORY,
  type Tab,
  tailOf,
} from "./scrollback.ts";
import { Stored } from "./storage.ts";
import { mentions } from "./words.ts";

/** What a reload keeps of each tab, and of all together. */
const SAVED_ENTRIES = 1000;
const SAVED_CHARACTERS = 600_000;
/** Past the first, a new conversation closes one that is read. Past the second, any. Pages lists them all. */
const TIDY_CONVERSATIONS = 8;
const MAX_CONVERSATIONS = 100;
const UNREMARKABLE_TYPES = ["arrive", "leave", "connect", "disconnect"];

/** One character's time in the game, in one browser tab. It is plain data, so it can be stored. */
export interface Visit {
  /** The secret that resumes it. */
  session: string;
  readonly characterId: string;
  characterName: string;
  /** The number of the last output that it has. */
  after: number;
  /** Story, Pages, the channels, and then the open conversations. */
  tabs: [story: Tab, pages: Tab, ...Tab[]];
  /** Only the player changes it. */
  activeKey: string;
}

const stored = new Stored<Visit>("sessionStorage", "visit");

function newVisit(characterId: string): Visit {
  const tabs: Visit["tabs"] = [newTab(STORY, "Story"), newTab(PAGES, "Pages")];
  return { session: "", characterId, characterName: "", after: 0, tabs, activeKey: STORY };
}

/** A new session carries on the old story only if it starts at the very point where that stopped. */
export function visitFor(message: SessionMessage, old: Visit | undefined): Visit {
  const { session, characterId, characterName, after } = message;
  const carriesOn =
    old?.session === session || (old?.characterId === characterId && isAtEnd(old, after));
  const visit = old && carriesOn ? old : newVisit(characterId);
  return Object.assign(visit, { session, characterName, after });
}

/** Whether no event in the visit would be sent again, and none be skipped. */
function isAtEnd({ tabs, after: end }: Visit, after: number): boolean {
  const repeats = tabs.some(({ entries }) =>
    entries.some(({ seq, event }) => event && seq > after),
  );
  return after <= end && !repeats;
}

export function loadVisit(): Visit | undefined {
  const visit = stored.read();
  if (!visit || visit.tabs[0].unreadSeqs) return visit;
  // The first release kept no unread numbers, and its pages have no ids. History gives those again.
  for (const tab of visit.tabs) Object.assign(tab, { unreadSeqs: [], readSeq: 0 });
  visit.tabs[1] = newTab(PAGES, "Pages");
  return visit;
}

export const forgetVisit = (): void => void stored.write(undefined);

/** If the storage is short of room, it keeps its place and lets the scrollback go. */
export function saveVisit(visit: Visit): void {
  const within = (characters: number): Visit => ({
    ...visit,
    tabs: visit.tabs.map((tab) =>
      tailOf(tab, SAVED_ENTRIES, characters / visit.tabs.length),
    ) as Visit["tabs"],
  });
  if (!stored.write(within(SAVED_CHARACTERS)) && !stored.write(within(0))) forgetVisit();
}

export function activeTab({ tabs, activeKey }: Visit): Tab {
  return tabs.find(({ key }) => key === activeKey) ?? tabs[0];
}

export function markRead(visit: Visit): void {
  Object.assign(activeTab(visit), { unreadSeqs: [], readSeq: visit.after });
}

/** Comings and goings, which are shown quietly and never counted as unread. */
export function isUnremarkable({ event }: OutputMessage): boolean {
  return !!event && (UNREMARKABLE_TYPES.includes(event.type) || event.type.startsWith("channel_"));
}

/** Files an output in its tab. Gives whether it is someone calling on the player. */
export function record(visit: Visit, output: OutputMessage, isWindowShown = true): boolean {
  const { event, seq, text } = output;
  const [story, pages] = visit.tabs;
  const people = peopleIn(output, visit.characterId);
  const key = homeOf(output, visit.characterId);
  const home = people
    ? openConversation(visit, people)
    : event?.channel
      ? openChannel(visit, key, event.channel)
      : story;
  const active = activeTab(visit);
  const isOwn = !event || event.actorId === visit.characterId;
  const isNews = !isOwn && !isUnremarkable(output);
  const isMention = isNews && !people && mentions(text, visit.characterName);

  visit.after = seq || visit.after;
  append(home, output, isMention);
  if (people) append(pages, output);
  // An answer shows where the player is looking too, but a conversation never shows another's lines.
  const isAnswer = !event || (isOwn && active === story && !isUnremarkable(output));
  if (home !== active && isAnswer) append(active, output);
  if (home === active && isWindowShown) markRead(visit);
  else if (isNews) home.unreadSeqs = [...home.unreadSeqs, seq].slice(-MAX_UNREAD);
  return isMention || (isNews && !!people);
}

/** Each channel gets a tab. One that has been left keeps its own while that is open or unread. */
export function setChannels(visit: Visit, channels: ChannelsView): void {
  for (const { stream, name } of channels) openChannel(visit, stream, name);
  for (const tab of visit.tabs.slice(2).filter(({ people }) => !people)) {
    // With no prefix nothing can be sent: `+Pub` would now go to Public.
    tab.prefix = channels.find(({ stream }) => stream === tab.key)?.prefix ?? "";
    if (!tab.prefix && isIdle(visit, tab)) closeTab(visit, tab);
  }
}

export function openChannel({ tabs }: Visit, stream: string, name: string): Tab {
  const known = tabs.find(({ key }) => key === stream);
  if (known) return known;
  const tab = newTab(stream, name);
  tabs.splice(tabs.findLastIndex(({ people }) => !people) + 1, 0, tab);
  return tab;
}

/** An open conversation takes the names given. Its address never changes. */
export function openConversation(visit: Visit, people: readonly Person[]): Tab {
  const key = conversationKey(people);
  const title = titleOf(people);
  const known = visit.tabs.find((tab) => tab.key === key);
  if (known) return Object.assign(known, { people, title });

  const open = visit.tabs.filter((tab) => tab.people);
  const spare = open.find((tab) =>
    hasRoomForTab(visit) ? isIdle(visit, tab) : tab.key !== visit.activeKey,
  );
  if (spare && open.length >= TIDY_CONVERSATIONS) closeTab(visit, spare);
  const tab = { ...newTab(key, title), prefix: pagePrefix(people), people };
  visit.tabs.push(tab);
  return tab;
}

export function closeTab({ tabs }: Visit, tab: Tab): void {
  tabs.splice(tabs.indexOf(tab), 1);
}

export function hasRoomForTab({ tabs }: Visit): boolean {
  return tabs.filter(({ people }) => people).length < MAX_CONVERSATIONS;
}

function isIdle({ activeKey }: Visit, { key, unreadSeqs }: Tab): boolean {
  return key !== activeKey && unreadSeqs.length === 0;
}
