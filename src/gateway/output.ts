import { type Block, text } from "../protocol/blocks.ts";
import { describeEvent, type Viewer } from "../protocol/describe-event.ts";
import type { GameEvent } from "../protocol/events.ts";

/** Something to show. All viewers of one kind share the same object, and so its renderings. */
export class Output {
  readonly blocks: readonly Block[];
  /** Its number in the Core's sequence, or 0 for the Gateway's own notices. */
  readonly seq: number;
  /** The event that it words, if it is not a reply or a notice. */
  readonly event: GameEvent | undefined;
  /** One for each format in use, which is a handful at most. */
  readonly #renderings: { render: unknown; result: unknown }[] = [];

  constructor(blocks: readonly Block[], seq = 0, event?: GameEvent) {
    this.blocks = blocks;
    this.seq = seq;
    this.event = event;
  }

  /** Calls `render` only the first time, so clients that see things alike should share one function. */
  rendered<T>(render: (output: Output) => T): T {
    for (const known of this.#renderings) if (known.render === render) return known.result as T;
    const result = render(this);
    this.#renderings.push({ render, result });
    return result;
  }
}

export function notice(message: string): Output {
  return new Output([text(message)]);
}

/** Gives `null` if this viewer is shown nothing. */
export function eventOutput(event: GameEvent, viewer: Viewer): Output | null {
  const words = describeEvent(event, viewer);
  return words === undefined ? null : new Output([text(words)], event.seq, event);
}
