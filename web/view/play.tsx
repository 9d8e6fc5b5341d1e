import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import { saveLog } from "../state/download.ts";
import type { Preferences } from "../state/preferences.ts";
import { activeTab, type Visit } from "../state/visit.ts";
import { Banner } from "./banner.tsx";
import { Composer, focusComposer } from "./composer.tsx";
import { IconButton } from "./icons.tsx";
import { Settings } from "./settings.tsx";
import { Story } from "./story.tsx";
import { Exits, Surroundings } from "./surroundings.tsx";

interface Props {
  readonly client: Client;
  readonly visit: Visit;
  readonly preferences: Preferences;
  onPrefer(preferences: Preferences): void;
}

const focusOnMount = (field: HTMLElement | null): void => field?.focus();

export function Play({ client, visit, preferences, onPrefer }: Props): JSX.Element {
  /** `undefined` while the search box is closed. */
  const [query, setQuery] = useState<string>();
  const [open, setOpen] = useState<"settings" | "surroundings">();
  const [sentCount, setSentCount] = useState(0);
  const tab = activeTab(visit);
  const { room, panels } = client.views;

  function send(line: string): string | undefined {
    setOpen(undefined);
    setQuery(undefined);
    setSentCount(sentCount + 1);
    return client.type(line);
  }

  function select(key: string): void {
    setOpen(undefined);
    client.select(key);
    focusComposer();
  }

  function closeSearch(): void {
    setQuery(undefined);
    focusComposer();
  }

  return (
    <div class="play" data-open={open} data-times={preferences.showTimes}>
      <header>
        <h1>{client.status?.game?.name ?? "HoloMUSH"}</h1>
        <nav aria-label="Conversations">
          {visit.tabs.map(({ key, title, unread }) => (
            <button
              key={key}
              type="button"
              aria-current={key === tab.key}
              onClick={() => select(key)}
            >
              {title}{" "}
              {unread > 0 && (
                <span class="count">
                  {unread}
                  <span class="unseen"> unread</span>
                </span>
              )}
            </button>
          ))}
        </nav>
        <IconButton
          icon="search"
          label="Search"
          aria-expanded={query !== undefined}
          onClick={() => setQuery(query === undefined ? "" : undefined)}
        />
        <IconButton
          icon="room"
          label="Surroundings"
          aria-controls="surroundings"
          aria-expanded={open === "surroundings"}
          onClick={() => setOpen(open ? undefined : "surroundings")}
        />
        <IconButton icon="settings" label="Settings" onClick={() => setOpen("settings")} />
      </header>

      <main>
        {query !== undefined && (
          <input
            ref={focusOnMount}
            type="search"
            aria-label={`Search ${tab.title}`}
            placeholder={`Search ${tab.title}`}
            value={query}
            onInput={({ currentTarget }) => setQuery(currentTarget.value)}
            onKeyDown={({ key }) => key === "Escape" && closeSearch()}
          />
        )}
        <div class="stories">
          {/* Every tab stays in the page, so that each keeps the reader's place. */}
          {visit.tabs.map((each) => (
            <Story
              key={each.key}
              client={client}
              tab={each}
              query=""
              isHidden={each !== tab || !!query}
              sentCount={sentCount}
            />
          ))}
          {query && (
            <Story key={`?${query}`} client={client} tab={tab} query={query} sentCount={0} />
          )}
        </div>
        <Banner client={client} />
        {room && <Exits room={room} send={send} />}
        <Composer client={client} characterId={visit.characterId} tab={tab} send={send} />
      </main>

      <Surroundings room={room} panels={panels} send={send} />
      {open === "settings" && (
        <Settings
          preferences={preferences}
          onPrefer={onPrefer}
          onSaveLog={() => saveLog(tab, preferences.showTimes)}
          onLogOut={() => send("quit")}
          onClose={() => setOpen(undefined)}
        />
      )}
    </div>
  );
}
