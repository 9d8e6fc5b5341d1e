import type { ChannelsView } from "../../src/protocol/views.ts";
import type { OutputMessage } from "../../src/protocol/websocket.ts";
import { append, homeOf, newTab, PAGES, STORY, type Tab, tailOf } from "./scrollback.ts";
import { Stored } from "./storage.ts";
import { mentions } from "./words.ts";

/** What a reload keeps of each tab, and of all together. */
const SAVED_ENTRIES = 1000;
const SAVED_CHARACTERS = 600_000;
const UNREMARKABLE_TYPES = ["arrive", "leave", "connect", "disconnect"];

/** One character's time in the game, in one browser tab. It is plain data, so it can be stored. */
export interface Visit {
  /** The secret that resumes it. */
  session: string;
  readonly characterId: string;
  characterName: string;
  /** The number of the last output that it has. */
  after: number;
  tabs: [Tab, ...Tab[]];
  activeKey: string;
}

const stored = new Stored<Visit>("sessionStorage", "visit");

export function newVisit(characterId: string): Visit {
  const tabs: Visit["tabs"] = [newTab(STORY, "Story"), newTab(PAGES, "Pages")];
  return { session: "", characterId, characterName: "", after: 0, tabs, activeKey: STORY };
}

export const loadVisit = (): Visit | undefined => stored.read();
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

/** Comings and goings, which are shown quietly and never counted as unread. */
export function isUnremarkable({ event }: OutputMessage): boolean {
  return !!event && (UNREMARKABLE_TYPES.includes(event.type) || event.type.startsWith("channel_"));
}

/** Files an output in its tab. Gives whether it is someone calling on the player. */
export function record(visit: Visit, output: OutputMessage): boolean {
  const { event, seq, text } = output;
  const home = tabFor(visit, homeOf(output), event?.channel);
  const active = activeTab(visit);
  const isOwn = !event || event.actorId === visit.characterId;
  const isNews = !isOwn && !isUnremarkable(output);
  const isMention = isNews && home.key !== PAGES && mentions(text, visit.characterName);

  visit.after = seq || visit.after;
  append(home, output, isMention);
  // While the player is there, someone else's page must not take over an answer meant for another.
  if (home.key === PAGES && (home !== active || isOwn || !home.prefix)) {
    home.prefix = replyPrefix(visit, output);
  }
  // The answer to what was just typed is shown where the player is looking, as well.
  if (home !== active && isOwn && !isUnremarkable(output)) append(active, output);
  if (home !== active && isNews) home.unread++;
  return isMention || (isNews && home.key === PAGES);
}

/** Each channel gets a tab. One that has been left keeps its own while that is open or unread. */
export function setChannels(visit: Visit, channels: ChannelsView): void {
  const joined = channels.map(({ stream, name, prefix }) =>
    Object.assign(tabFor(visit, stream, name), { prefix }),
  );
  const [story, ...others] = visit.tabs;
  const isKept = (tab: Tab): boolean =>
    joined.includes(tab) || tab.unread > 0 || [PAGES, visit.activeKey].includes(tab.key);
  visit.tabs = [story, ...others.filter(isKept)];
}

function tabFor({ tabs }: Visit, key: string, channel = key): Tab {
  const known = tabs.find((tab) => tab.key === key);
  if (known) return known;
  const tab = newTab(key, channel, `@chat ${channel}=`);
  tabs.push(tab);
  return tab;
}

function replyPrefix({ characterName }: Visit, { event }: OutputMessage): string {
  const others = new Set([event?.actorName ?? characterName, ...(event?.to ?? [])]);
  others.delete(characterName);
  return others.size > 0 ? pagePrefix([...others]) : "";
}

function pagePrefix(names: readonly string[]): string {
  return `page ${names.map((name) => (name.includes(" ") ? `"${name}"` : name)).join(" ")}=`;
}
