import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Client } from "../state/client.ts";
import type { Tab } from "../state/scrollback.ts";
import { isSameDay } from "./dates.ts";
import { Line } from "./line.tsx";
import { useScrollWindow } from "./use-scroll-window.ts";

interface Props {
  readonly client: Client;
  readonly tab: Tab;
  readonly isHidden?: boolean;
  /** Each change of it takes the reader to the end, unless it is hidden. */
  readonly sentCount: number;
  /** What follows the last line. */
  readonly children: ComponentChildren;
  loadMore(): void;
}

/** Scrolls the story in view by most of its height. */
export function turnPage(step: -1 | 1): void {
  const box = document.querySelector(".story:not([inert]) .scroller");
  box?.scrollBy(0, step * box.clientHeight * 0.85);
}

export function Story({
  client,
  tab,
  isHidden,
  sentCount,
  children,
  loadMore,
}: Props): JSX.Element {
  const { entries, query = "" } = tab;
  const view = useScrollWindow(entries, loadMore);
  useLayoutEffect(() => {
    if (!isHidden) view.follow();
  }, [sentCount]);

  const { start, end, leftAtId } = view;
  useLayoutEffect(() => {
    tab.isBeingRead = leftAtId !== undefined;
  }, [leftAtId]);
  const fresh = leftAtId === undefined ? 0 : (entries.at(-1)?.id ?? 0) - leftAtId;
  const isLoading = client.history.isReading(tab);
  const shown = entries.slice(start, end);
  return (
    <div class={query ? "story found" : "story"} inert={isHidden}>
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
                {isLoading ? "Loading…" : `${query ? "Search" : "Show"} earlier`}
              </button>
            )}
          </div>
          {shown.map((entry, at) => (
            <Line
              key={entry.id}
              entry={entry}
              query={query}
              isOwn={entry.event?.actorId === client.visit?.characterId}
              startsDay={!isSameDay(entry.timeMs, shown[at - 1]?.timeMs ?? Date.now())}
            />
          ))}
          {!query && entries.length === 0 && !isLoading && <p class="empty">Nothing here yet.</p>}
          {children}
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
