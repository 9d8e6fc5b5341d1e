import type { Ref } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import { notify } from "../state/notifications.ts";
import { homeOf } from "../state/scrollback.ts";
import { isUnremarkable } from "../state/visit.ts";

const MAX_ANNOUNCED = 30;

/**
 * Tells of new lines outside the story: in the title, in notifications, and to a screen reader
 * through the live region whose ref it gives. The story cannot be that region, since scrolling
 * adds old lines to it.
 */
export function useAttention(client: Client, wantsNotifications: boolean): Ref<HTMLDivElement> {
  const announcer = useRef<HTMLDivElement>(null);
  const [missed, setMissed] = useState(0);

  useLayoutEffect(() => {
    client.onOutput = (output, isCall) => {
      const { event, text, fileName } = output;
      const key = homeOf(output, client.visit?.characterId ?? "");
      const isOwn = !event || event.actorId === client.visit?.characterId;
      const isInView = isOwn || key === client.visit?.activeKey;
      if (isCall || isInView) announce(announcer.current, fileName ?? text);
      if (document.hasFocus() || isOwn || isUnremarkable(output)) return;
      if (isCall || isInView) setMissed((count) => count + 1);
      if (isCall && wantsNotifications) {
        notify(event.actorName ?? "You were mentioned", text, () => client.select(key));
      }
    };
  }, [client, wantsNotifications]);

  useLayoutEffect(() => addEventListener("focus", () => setMissed(0)), []);

  const names = [client.visit?.characterName, client.status?.game?.name ?? "HoloMUSH"];
  const title = (missed > 0 ? `(${missed}) ` : "") + names.filter(Boolean).join(" · ");
  useLayoutEffect(() => {
    document.title = title;
  }, [title]);
  return announcer;
}

function announce(region: HTMLElement | null, textContent: string): void {
  region?.append(Object.assign(document.createElement("p"), { textContent }));
  if (region && region.childElementCount > MAX_ANNOUNCED) region.firstElementChild?.remove();
}
