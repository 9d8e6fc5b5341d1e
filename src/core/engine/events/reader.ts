import type { Run } from "./runs.ts";

export interface ViewValue {
  readonly name: string;
  readonly json: string;
}

/** Something that takes one character's output as it becomes durable. */
export interface Reader {
  readonly characterId: string;
  /** Replies are addressed to this. */
  readonly address: string;
  /** The names of the views that it wants. */
  views: readonly string[];
  /** It has yet to be given some of what is durable. */
  readonly isBehind: boolean;
  offer(run: Run): void;
  offerView(view: ViewValue): void;
}
