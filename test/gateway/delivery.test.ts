import fc from "fast-check";
import { expect, test } from "vitest";
import { Delivery } from "../../src/gateway/link/delivery.ts";
import { describeEvent } from "../../src/protocol/describe-event.ts";

const FUZZ = { seed: 4201, numRuns: 300 };
const CHARACTERS = ["al", "bo", "cy"];

const runs = fc
  .array(
    fc.record({
      type: fc.constantFrom("say", "pose", "emit", "arrive", "unknown"),
      actorId: fc.constantFrom(...CHARACTERS),
      message: fc.constantFrom("", "Hello.", "Two\nlines.", "Ünï 🐉"),
    }),
    { minLength: 1 },
  )
  .map((lines) =>
    lines.map(({ type, actorId, message }, index) => ({
      seq: index + 1,
      stream: "location:hall",
      type,
      actorKind: "character",
      actorId,
      payload: JSON.stringify({ character_name: actorId.toUpperCase(), message }),
    })),
  );

const render = ({ seq, blocks }) => `${seq} ${blocks[0].text}\n`;

function shownBy(delivery, characterId, nospoof) {
  let text = "";
  const owner = {
    onOutput: (output) => {
      text += output.rendered(render);
    },
    onPassage: (passage, start, end) => {
      text += passage.rendered(render, start, end);
    },
  };
  const session = { owner, characterId, nospoof };
  delivery.showTo(session);
  return { text, afterSeq: delivery.lastSeq };
}

test("viewers who share a run each see what its events would show them one by one", () => {
  fc.assert(
    fc.property(runs, (events) => {
      const delivery = new Delivery(events);
      for (const id of [...CHARACTERS, "onlooker"]) {
        for (const nospoof of [false, true]) {
          const lines = events.map((event) => {
            const words = describeEvent(event, { isActor: event.actorId === id, nospoof });
            return words === undefined ? "" : `${event.seq} ${words}\n`;
          });
          expect(shownBy(delivery, id, nospoof)).toEqual({
            text: lines.join(""),
            afterSeq: events.length,
          });
        }
      }
    }),
    FUZZ,
  );
});
