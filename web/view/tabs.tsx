import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isConversation } from "../state/conversations.ts";
import { MAX_UNREAD, PAGES, type Tab } from "../state/scrollback.ts";
import type { Visit } from "../state/visit.ts";
import { Icon } from "./icons.tsx";

/** A phone has no room for conversations, so there Pages stands for them and counts their lines. */
export function Tabs({ visit, select }: { visit: Visit; select(key: string): void }): JSX.Element {
  const { tabs, activeKey } = visit;
  const nav = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const current = nav.current?.querySelector("[aria-current=true]");
    current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [activeKey]);
  const unreadPages = tabs.flatMap(({ people, unreadSeqs }) => (people ? unreadSeqs : [])).length;

  const button = ({ key, title, people, unreadSeqs }: Tab): JSX.Element => (
    <button
      key={key}
      type="button"
      class={people ? "conversation" : key === PAGES ? "pages" : undefined}
      aria-current={key === activeKey}
      onClick={() => select(key)}
    >
      {people && <Icon icon="page" />}
      {people && <span class="unseen">Conversation with </span>}
      <span class="title">{title}</span>{" "}
      <Unread count={key === PAGES ? unreadPages : unreadSeqs.length} />
    </button>
  );
  return (
    <nav ref={nav} aria-label="Tabs" data-conversing={isConversation(activeKey)}>
      {tabs.map(button)}
    </nav>
  );
}

export function Unread({ count }: { count: number }): JSX.Element | null {
  if (count === 0) return null;
  return (
    <span class="count">
      {count < MAX_UNREAD ? count : `${MAX_UNREAD - 1}+`}
      <span class="unseen"> unread</span>
    </span>
  );
}
