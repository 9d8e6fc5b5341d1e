import type { GameEvent } from "../../protocol/events.ts";
import { eventOutput, type Output } from "../output.ts";
import { Passage } from "../passage.ts";
import type { RemoteSession } from "./remote-session.ts";

const BYSTANDER = { isActor: false, nospoof: false };
const ACTOR = { isActor: true, nospoof: false };
const WARY_BYSTANDER = { isActor: false, nospoof: true };

/** An event as its actor sees it, in place of the bystanders' outputs from `start` up to `end`. */
interface OwnLine {
  readonly output: Output | null;
  readonly start: number;
  readonly end: number;
}

/** Events with the same recipients. Each is shown the bystanders' passage, but for its own lines. */
export class Delivery {
  readonly lastSeq: number;
  /** The characters in its payloads. */
  readonly size: number = 0;
  readonly #passage: Passage;
  readonly #ownLines = new Map<string, OwnLine[]>();
  #nospoofPassage: Passage | undefined;

  constructor(events: readonly GameEvent[]) {
    this.lastSeq = events.at(-1)?.seq ?? 0;
    const outputs: Output[] = [];
    for (const event of events) {
      this.size += event.payload.length;
      const start = outputs.length;
      const output = eventOutput(event, BYSTANDER);
      if (output) outputs.push(output);
      const own = { output: eventOutput(event, ACTOR), start, end: outputs.length };
      const earlier = this.#ownLines.get(event.actorId);
      if (earlier) earlier.push(own);
      else this.#ownLines.set(event.actorId, [own]);
    }
    this.#passage = new Passage(outputs);
  }

  showTo(session: RemoteSession): void {
    const { owner, characterId, nospoof } = session;
    const passage = nospoof ? this.#withNospoof() : this.#passage;
    let shown = 0;
    for (const { output, start, end } of this.#ownLines.get(characterId) ?? []) {
      if (shown < start) owner.onPassage(passage, shown, start);
      if (output) owner.onOutput(output);
      shown = end;
    }
    if (shown < passage.outputs.length) owner.onPassage(passage, shown, passage.outputs.length);
  }

  /** `nospoof` marks lines, and never hides or adds one. */
  #withNospoof(): Passage {
    this.#nospoofPassage ??= new Passage(
      this.#passage.outputs.map(
        (output) => (output.event && eventOutput(output.event, WARY_BYSTANDER)) ?? output,
      ),
    );
    return this.#nospoofPassage;
  }
}
