// Unread marks are kept for each character, so that they outlast a logout and windows agree on them.
import { MAX_UNREAD, type Tab } from "./scrollback.ts";
import { Stored } from "./storage.ts";
import { hasRoomForTab, openChannel, openConversation, type Visit } from "./visit.ts";

const MAX_MARKS = 200;

type Mark = Pick<Tab, "key" | "title" | "people" | "unreadSeqs" | "readSeq">;

const storedMarks = ({ characterId }: Visit): Stored<Mark[]> =>
  new Stored("localStorage", `unread.${characterId}`);

/**
 * Adds what earlier logins and other windows have read or left unread. Numbers that this visit has
 * not reached are ignored: they are yet to be delivered, or the game was restored from a backup.
 */
export function mergeMarks(visit: Visit): void {
  for (const mark of storedMarks(visit).read() ?? []) {
    const unreadSeqs = mark.unreadSeqs.filter((seq) => seq <= visit.after);
    let tab = visit.tabs.find(({ key }) => key === mark.key);
    if (!tab && unreadSeqs.length > 0 && hasRoomForTab(visit)) tab = reopen(visit, mark);
    if (!tab) continue;
    const readSeq = Math.max(tab.readSeq, mark.readSeq <= visit.after ? mark.readSeq : 0);
    tab.readSeq = readSeq;
    tab.unreadSeqs = [...new Set([...tab.unreadSeqs, ...unreadSeqs])]
      .filter((seq) => seq > readSeq)
      .sort((a, b) => a - b)
      .slice(-MAX_UNREAD);
  }
}

export function saveMarks(visit: Visit): void {
  mergeMarks(visit);
  const stored = storedMarks(visit);
  const closed = stored.read()?.filter(({ key }) => !visit.tabs.some((tab) => tab.key === key));
  stored.write([...visit.tabs.map(markOf), ...(closed ?? [])].slice(0, MAX_MARKS));
}

function markOf({ key, title, people, unreadSeqs, readSeq }: Tab): Mark {
  return { key, title, people, unreadSeqs, readSeq };
}

function reopen(visit: Visit, { key, title, people }: Mark): Tab {
  return people ? openConversation(visit, people) : openChannel(visit, key, title);
}
