import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import type { Person } from "../state/conversations.ts";
import { saveLog } from "../state/download.ts";
import type { Preferences } from "../state/preferences.ts";
import { PAGES, STORY } from "../state/scrollback.ts";
import { activeTab, type Visit } from "../state/visit.ts";
import { Banner } from "./banner.tsx";
import { Composer, focusComposer } from "./composer.tsx";
import { ConversationList } from "./conversation-list.tsx";
import { IconButton } from "./icons.tsx";
import { Pending } from "./pending.tsx";
import { Question } from "./question.tsx";
import { SearchResults } from "./search.tsx";
import { Settings } from "./settings.tsx";
import { Story } from "./story.tsx";
import { type Actions, Exits, Surroundings } from "./surroundings.tsx";
import { Tabs } from "./tabs.tsx";

/** The next room's exits can be drawn between the two taps of a double tap. */
const DOUBLE_TAP_MS = 500;

interface Props {
  readonly client: Client;
  readonly visit: Visit;
  readonly preferences: Preferences;
  onPrefer(change: Partial<Preferences>): void;
}

const focusOnMount = (field: HTMLElement | null): void => field?.focus();

export function Play({ client, visit, preferences, onPrefer }: Props): JSX.Element {
  /** `undefined` while the search box is closed. */
  const [query, setQuery] = useState<string>();
  const [open, setOpen] = useState<"settings" | "surroundings">();
  const [sentCount, setSentCount] = useState(0);
  const lastExitMs = useRef(-Infinity);
  const tab = activeTab(visit);
  const { room, panels, question } = client.views;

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

  function converse(people: readonly Person[]): void {
    setOpen(undefined);
    setQuery(undefined);
    client.converse(people);
    focusComposer();
  }

  function sendInStory(line: string): void {
    client.select(STORY);
    send(line);
  }

  const actions: Actions = {
    go(number) {
      if (performance.now() - lastExitMs.current < DOUBLE_TAP_MS) return;
      lastExitMs.current = performance.now();
      sendInStory(`go #${number}`);
    },
    look: (number) => sendInStory(`look #${number}`),
    page: (person) => converse([person]),
    press(command) {
      setSentCount(sentCount + 1);
      client.type(command);
    },
  };

  function closeSearch(): void {
    setQuery(undefined);
    focusComposer();
  }

  return (
    <div class="play" data-open={open} data-times={preferences.showTimes}>
      <header>
        <h1>{client.status?.game?.name ?? "HoloMUSH"}</h1>
        <Tabs visit={visit} select={select} />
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
          {visit.tabs
            .filter(({ key }) => key !== PAGES)
            .map((each) => (
              <Story
                key={each.key}
                client={client}
                tab={each}
                isHidden={each !== tab || !!query}
                sentCount={sentCount}
                loadMore={() => client.loadHistory(each)}
              >
                <Pending lines={client.waitingLines} tab={each} />
              </Story>
            ))}
          {tab.key === PAGES && !query && (
            <ConversationList client={client} visit={visit} open={converse}>
              <Pending lines={client.waitingLines} tab={tab} />
            </ConversationList>
          )}
          {query && (
            <SearchResults key={`${tab.key}?${query}`} client={client} tab={tab} query={query} />
          )}
        </div>
        <Banner client={client} />
        {question && tab.key === STORY && <Question question={question} send={actions.press} />}
        {room && tab.key === STORY && <Exits room={room} actions={actions} />}
        <Composer client={client} characterId={visit.characterId} tab={tab} send={send} />
      </main>

      <Surroundings room={room} panels={panels} selfId={visit.characterId} actions={actions} />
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
