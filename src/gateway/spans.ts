import { memoised } from "../platform/memoised.ts";
import { type Span, toSpans } from "../protocol/markup.ts";

/** `toSpans`, once for all the kinds of client that are shown a long text. */
export const spansOf: (styled: string) => readonly Span[] = memoised(toSpans);
