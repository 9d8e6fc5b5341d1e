import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Entry } from "../state/scrollback.ts";

/** How many entries are in the page at once, however many there are. */
const SIZE = 240;
const STEP = 60;
/** How near an edge the reader must come for the window to move on. */
const NEAR_PX = 300;
const AT_END_PX = 8;
/** The top of the story fades out, so a reply opens this far down. */
const TOP_MARGIN_PX = 20;

interface ScrollWindow {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly start: number;
  readonly end: number;
  /** The id of the last entry at the time the reader left the end, or `undefined` while there. */
  readonly leftAtId: number | undefined;
  onScroll(): void;
  /** Moves back through the entries, or asks for more once it is at the first. */
  showEarlier(): void;
  follow(): void;
}

/** Where the reader is. It follows new text at the end, and elsewhere holds the page still. */
export function useScrollWindow(entries: readonly Entry[], loadMore: () => void): ScrollWindow {
  const scroller = useRef<HTMLDivElement>(null);
  const [place, setPlace] = useState<{ firstId: number; leftAtId: number }>();
  /** A line in view, and how far down the content it was when last seen. */
  const anchor = useRef<{ line: HTMLElement; offset: number } | undefined>(undefined);
  const lastTop = useRef(0);
  const lastId = useRef(entries.at(-1)?.id ?? 0);

  const lastStart = Math.max(0, entries.length - SIZE);
  const found = place ? entries.findIndex(({ id }) => id >= place.firstId) : -1;
  const start = found < 0 ? lastStart : found;
  const end = Math.min(entries.length, start + SIZE);
  const isFollowing = useRef(true);
  isFollowing.current = !place;

  const moveTo = (firstId = 0): void =>
    setPlace({ firstId, leftAtId: place?.leftAtId ?? entries.at(-1)?.id ?? 0 });

  function showEarlier(): void {
    if (start > 0) moveTo(entries[Math.max(0, start - STEP)]?.id);
    else {
      // The window will start at the first of the entries that are yet to come.
      moveTo(-Infinity);
      loadMore();
    }
  }

  function onScroll(): void {
    const box = scroller.current;
    if (!box || box.scrollTop === lastTop.current) return;
    const isUpward = box.scrollTop < lastTop.current;
    const below = box.scrollHeight - box.scrollTop - box.clientHeight;
    remember(box);
    if (below < AT_END_PX && end === entries.length) setPlace(undefined);
    else if (isUpward && box.scrollTop < NEAR_PX) showEarlier();
    else if (isUpward && !place) moveTo(entries[start]?.id);
    else if (!isUpward && below < NEAR_PX && end < entries.length) {
      moveTo(entries[Math.min(lastStart, start + STEP)]?.id);
    }
  }

  function remember(box: HTMLElement): void {
    const lines = [...box.querySelectorAll<HTMLElement>(".line")];
    const line = lines.find((each) => bottomOf(each) > box.scrollTop);
    anchor.current = line && { line, offset: bottomOf(line) };
    lastTop.current = box.scrollTop;
  }

  function holdStill(): void {
    const box = scroller.current;
    if (!box) return;
    const { line, offset = 0 } = anchor.current ?? {};
    const shift = line?.isConnected ? bottomOf(line) - offset : 0;
    if (box.scrollHeight <= box.clientHeight) setPlace(undefined);
    if (isFollowing.current) box.scrollTop = box.scrollHeight;
    else if (shift !== 0) box.scrollTop += shift;
    else return;
    remember(box);
  }

  /** A reply that is taller than the screen is shown from its top, and the reader is left there. */
  function openLongReply(): void {
    const box = scroller.current;
    const seenId = lastId.current;
    lastId.current = entries.at(-1)?.id ?? 0;
    if (!box || !isFollowing.current || lastId.current === seenId || box.closest("[inert]")) return;
    const reply = [...box.querySelectorAll<HTMLElement>(".line.reply")].find(
      ({ dataset, offsetHeight }) =>
        Number(dataset.id) > seenId && offsetHeight > box.clientHeight - TOP_MARGIN_PX,
    );
    if (!reply) return;
    isFollowing.current = false;
    moveTo(entries[start]?.id);
    box.scrollTop = reply.offsetTop - TOP_MARGIN_PX;
    remember(box);
  }

  useLayoutEffect(openLongReply);
  useLayoutEffect(holdStill);
  useLayoutEffect(() => {
    const box = scroller.current;
    const observer = new ResizeObserver(holdStill);
    for (const each of box ? [box, ...box.children] : []) observer.observe(each);
    return () => observer.disconnect();
  }, []);

  const follow = (): void => setPlace(undefined);
  return { scroller, start, end, leftAtId: place?.leftAtId, onScroll, showEarlier, follow };
}

const bottomOf = (line: HTMLElement): number => line.offsetTop + line.offsetHeight;
