import type { ComponentChildren, JSX } from "preact";
import type { Client } from "../state/client.ts";
import { conversationKey, type Person, peopleIn, titleOf } from "../state/conversations.ts";
import type { Entry } from "../state/scrollback.ts";
import type { Visit } from "../state/visit.ts";
import { momentOf } from "./dates.ts";
import { Unread } from "./tabs.tsx";

const PREVIEW_LENGTH = 200;

interface Props {
  readonly client: Client;
  readonly visit: Visit;
  readonly children: ComponentChildren;
  open(people: readonly Person[]): void;
}

interface Summary {
  readonly people: readonly Person[];
  readonly latest?: Entry;
  readonly unread: number;
}

/** The Pages tab: every conversation in the history that has been read, latest first. */
export function ConversationList({ client, visit, open, children }: Props): JSX.Element {
  const [, pages] = visit.tabs;
  const summaries = summariesOf(visit);
  const isLoading = client.history.isReading(pages);
  const last = pages.entries.at(-1);
  return (
    <div class="story">
      <section class="scroller conversations" aria-label="Conversations">
        <div class="column">
          <ul>
            {[...summaries].map(([key, { people, latest, unread }]) => (
              <li key={key}>
                <button type="button" onClick={() => open(people)}>
                  <strong>{titleOf(people)}</strong> <Unread count={unread} />
                  {latest && <time>{momentOf(latest.timeMs)}</time>}
                  <span class="preview">{latest?.text.slice(0, PREVIEW_LENGTH)}</span>
                </button>
              </li>
            ))}
          </ul>
          {summaries.size === 0 && !isLoading && (
            <p class="empty">
              A page is a private message, to people anywhere in the game. Start one below, or with
              the envelope beside someone's name.
            </p>
          )}
          <div class="earlier">
            {client.canLoadHistory(pages) && (
              <button type="button" onClick={() => client.loadHistory(pages)}>
                {isLoading ? "Loading…" : "Show earlier"}
              </button>
            )}
          </div>
        </div>
      </section>
      <div class="column prose answer">
        {last && !last.event && <p>{last.text.slice(0, PREVIEW_LENGTH)}</p>}
        {children}
      </div>
    </div>
  );
}

function summariesOf({ tabs, characterId }: Visit): Map<string, Summary> {
  const summaries = new Map<string, Summary>();
  for (const latest of [...tabs[1].entries].reverse()) {
    const people = peopleIn(latest, characterId);
    const key = people && conversationKey(people);
    if (key && !summaries.has(key)) summaries.set(key, { people, latest, unread: 0 });
  }
  for (const { key, people, unreadSeqs } of tabs) {
    if (people) summaries.set(key, { ...summaries.get(key), people, unread: unreadSeqs.length });
  }
  return summaries;
}
