import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Client } from "../state/client.ts";
import type { Entry, Tab } from "../state/scrollback.ts";
import { literally } from "../state/words.ts";
import { Line } from "./line.tsx";
import { useScrollWindow } from "./use-scroll-window.ts";

interface Props {
  readonly client: Client;
  readonly tab: Tab;
  /** Only entries with this text are shown. */
  readonly query: string;
  readonly isHidden?: boolean;
  /** Each change of it takes the reader to the end, unless it is hidden. */
  readonly sentCount: number;
}

const dayOf = ({ timeMs }: Entry): string => new Date(timeMs).toDateString();

/** Scrolls the story in view by most of its height. */
export function turnPage(step: -1 | 1): void {
  const box = document.querySelector(".story:not([inert]) .scroller");
  box?.scrollBy(0, step * box.clientHeight * 0.85);
}

export function Story({ client, tab, query, isHidden, sentCount }: Props): JSX.Element {
  const entries = useMemo(() => {
    const pattern = literally(query);
    return query ? tab.entries.filter(({ text }) => pattern.test(text)) : tab.entries;
  }, [query, tab.entries, tab.entries.length]);
  const view = useScrollWindow(entries, () => client.loadHistory(tab));
  useLayoutEffect(() => {
    if (!isHidden) view.follow();
  }, [sentCount]);

  const { start, end, leftAtId } = view;
  useLayoutEffect(() => {
    if (!query) tab.isBeingRead = leftAtId !== undefined;
  }, [leftAtId]);
  const fresh = leftAtId === undefined ? 0 : (tab.entries.at(-1)?.id ?? 0) - leftAtId;
  return (
    <div class="story" inert={isHidden}>
      <div
        ref={view.scroller}
        class="scroller"
        role="log"
        aria-live="off"
        aria-label={query ? "Search results" : tab.title}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard
        tabIndex={0}
        onScroll={view.onScroll}
      >
        <div class="column prose">
          <div class="earlier">
            {(start > 0 || client.canLoadHistory(tab)) && (
              <button type="button" onClick={view.showEarlier}>
                {client.loading === tab ? "Loading…" : `${query ? "Search" : "Show"} earlier`}
              </button>
            )}
          </div>
          {entries.slice(start, end).map((entry, at) => (
            <Line
              key={entry.id}
              entry={entry}
              query={query}
              isOwn={entry.event?.actorId === client.visit?.characterId}
              startsDay={dayOf(entry) !== dayOf(entries[start + at - 1] ?? entry)}
            />
          ))}
          {!query && entries.length === 0 && client.loading !== tab && (
            <p class="quiet">Nothing here yet.</p>
          )}
          {query && (
            <p class="quiet" role="status">
              {entries.length} found in {tab.title}
            </p>
          )}
        </div>
      </div>
      {leftAtId !== undefined && !query && (
        <button type="button" class="latest" onClick={view.follow}>
          {fresh > 0 ? `${fresh} new below` : "Back to the latest"}
        </button>
      )}
    </div>
  );
}
