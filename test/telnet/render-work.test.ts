// How often the costly steps run. `npm run bench:worst-case` measures what they take.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { eventOutput } from "../../src/gateway/output.ts";
import { paint } from "../../src/gateway/telnet/render/colour.ts";
import { render } from "../../src/gateway/telnet/render/render.ts";
import { outputMessage } from "../../src/gateway/websocket/render.ts";
import { messageFields, toSpans } from "../../src/protocol/markup.ts";
import { CHARSETS, COLOUR_DEPTHS } from "../../src/protocol/preferences.ts";
import { graphemes } from "../../src/protocol/text-width.ts";
import { transliterate } from "../../src/protocol/transliterate.ts";
import { normalise } from "../../src/protocol/unicode.ts";

vi.mock("../../src/protocol/markup.ts", { spy: true });
vi.mock("../../src/protocol/unicode.ts", { spy: true });
vi.mock("../../src/gateway/telnet/render/colour.ts", { spy: true });

test("a long page to every kind of client is read once, and painted once for each depth", () => {
  const fields = { character_name: "Al", to: ["Bob"], ...messageFields("%xré%xga".repeat(5000)) };
  const page = { type: "page", actorKind: "character", payload: JSON.stringify(fields) };
  const copy = () => eventOutput({ ...page, stream: "character:1" }, {});
  for (const colour of COLOUR_DEPTHS) {
    for (const charset of CHARSETS) {
      for (const screenReader of [false, true]) render(copy(), { colour, charset, screenReader });
    }
  }
  outputMessage(copy());
  expect(toSpans).toHaveBeenCalledTimes(1);
  expect(paint).toHaveBeenCalledTimes(COLOUR_DEPTHS.length);
});

test("a stand-in is worked out once, however often its character comes", () => {
  normalise.mockClear();
  expect(transliterate("ŵ한".repeat(5000), "ascii")).toBe("w?".repeat(5000));
  // The whole text, and then each of the two characters.
  expect(normalise).toHaveBeenCalledTimes(3);
});

test("characters are split as Unicode's own rules split them", () => {
  const unit = fc.constantFrom(
    ...["a", " ", "é", "e\u0301\u0316", "한", "\u1112\u1161\u11ab", "漢", "कि", "กั้", "שָׁ"],
    ...["👍", "👍🏽", "👨‍👩‍👧", "🇳🇿", "❤️", "1️⃣", "🏳️‍🌈", "🏴󠁧󠁢󠁷󠁬󠁳󠁿", "\u200b"],
  );
  const segmenter = new Intl.Segmenter();
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const expected = Array.from(segmenter.segment(text), ({ segment }) => segment);
      expect(graphemes(text)).toEqual(expected);
    }),
    { seed: 29, numRuns: 300 },
  );
});
