import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import { hasHistory, searchOf, type Tab } from "../state/scrollback.ts";
import { Story } from "./story.tsx";

/** History is read only once the typing pauses. */
const PAUSE_MS = 300;

interface Props {
  readonly client: Client;
  readonly tab: Tab;
  readonly query: string;
}

/** The lines of a tab that have some text: those loaded at once, and then all of its history. */
export function SearchResults({ client, tab, query }: Props): JSX.Element {
  const found = useMemo(() => searchOf(tab, query, client.visit?.after ?? 0), [tab, query]);
  const [hasStarted, setStarted] = useState(false);
  const searchOn = (): void => {
    client.loadHistory(found, () => false);
    setStarted(true);
  };
  useLayoutEffect(() => {
    const timer = setTimeout(searchOn, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      client.history.cancel(found);
    };
  }, [found]);

  const isSearching = hasHistory(found) && (!hasStarted || client.history.isReading(found));
  const where = isSearching ? "so far…" : `in ${found.before === 0 ? "" : "part of "}${tab.title}`;
  return (
    <Story client={client} tab={found} sentCount={0} loadMore={searchOn}>
      <p class="quiet" role="status">
        {found.entries.length} found {where}
      </p>
    </Story>
  );
}
