import { Component, type JSX } from "preact";
import { download, unpackFile } from "../state/download.ts";
import type { Entry } from "../state/scrollback.ts";
import { isUnremarkable } from "../state/visit.ts";
import { dayOf, momentOf } from "./dates.ts";
import { Rich } from "./rich.tsx";
import { typeset } from "./typeset.ts";

interface Props {
  readonly entry: Entry;
  readonly query: string;
  readonly isOwn: boolean;
  readonly startsDay: boolean;
}

/** One entry. Entries never change, so new text costs only the drawing of itself. */
export class Line extends Component<Props> {
  override shouldComponentUpdate({ entry, query, startsDay }: Props): boolean {
    const { props } = this;
    return entry !== props.entry || query !== props.query || startsDay !== props.startsDay;
  }

  override render({ entry, query, isOwn, startsDay }: Props): JSX.Element {
    const { id, timeMs, fileName, text, isMention } = entry;
    const classes = ["line", kindOf(entry), isOwn && "own", isMention && "mention"];
    // Search results are left as they are, so that a match is never split from its highlight.
    const words = query ? entry : typeset(entry);
    return (
      <div class={classes.filter(Boolean).join(" ")} data-id={id}>
        {startsDay && <p class="day">{dayOf(timeMs)}</p>}
        <time dateTime={new Date(timeMs).toISOString()}>{momentOf(timeMs)}</time>
        {fileName ? fileOffer(fileName, text) : <Rich value={words} query={query} />}
      </div>
    );
  }
}

function fileOffer(name: string, text: string): JSX.Element {
  const { content, note } = unpackFile(name, text);
  return (
    <>
      <button type="button" onClick={() => download(name, content)}>
        Download {name}
      </button>
      {note && <p>{note}</p>}
    </>
  );
}

function kindOf(entry: Entry): string {
  if (entry.seq === 0 || isUnremarkable(entry)) return "aside";
  if (!entry.event) return "reply";
  return ["ooc", "whisper"].includes(entry.event.type) ? entry.event.type : "talk";
}
