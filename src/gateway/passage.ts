import type { Output } from "./output.ts";

type Render = (output: Output) => string;

interface Joined {
  readonly text: string;
  /** Where each output starts in the text, and then where the last one ends. */
  readonly offsets: readonly number[];
}

/** Events that many players are shown one after another. They share one text for each format. */
export class Passage {
  readonly outputs: readonly Output[];
  readonly #joined = new Map<Render, Joined>();

  constructor(outputs: readonly Output[]) {
    this.outputs = outputs;
  }

  /** The outputs from `start` up to `end`, as one piece. */
  rendered(render: Render, start: number, end: number): string {
    const { text, offsets } = this.#joined.get(render) ?? this.#join(render);
    return text.slice(offsets[start], offsets[end]);
  }

  #join(render: Render): Joined {
    const pieces = this.outputs.map((output) => output.rendered(render));
    const offsets = [0];
    let length = 0;
    for (const piece of pieces) {
      length += piece.length;
      offsets.push(length);
    }
    const joined = { text: pieces.join(""), offsets };
    this.#joined.set(render, joined);
    return joined;
  }
}
