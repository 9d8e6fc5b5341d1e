import { expect, test } from "vitest";
import {
  advance,
  firstRecord,
  surelyOlderThan,
} from "../../src/core/service/upkeep/trusted-time.ts";

const DAY = 86_400_000;
const START = Date.UTC(2030, 0, 1);

/** Each step is a jump of the clock and then a time of play, in days. The log grows by 100 in each. */
function after(...steps) {
  let record = firstRecord(START);
  for (const [index, [jump, ran]] of steps.entries()) {
    const lastSeq = 100 * index;
    record = advance(record, { wallMs: record.wallMs + jump * DAY, ranMs: 0, lastSeq }).record;
    record = advance(record, {
      wallMs: record.wallMs + ran * DAY,
      ranMs: ran * DAY,
      lastSeq,
    }).record;
  }
  const { beforeMs, throughSeq } = surelyOlderThan(record, 7 * DAY);
  return { beforeDay: (beforeMs - START) / DAY, throughSeq };
}

test("a game that is off every night keeps to the clock", () => {
  expect(after(...Array(20).fill([0.75, 0.25]))).toEqual({ beforeDay: 13, throughSeq: Infinity });
});

test("a month switched off is made up in a month", () => {
  expect([0, 10, 30, 40].map((ran) => after([30, ran]).beforeDay)).toEqual([-7, 13, 53, 63]);
});

test("restarts do not bring a wrong clock any nearer to being believed", () => {
  expect(after([730, 0], ...Array(100).fill([0, 0])).beforeDay).toBe(-7);
});

test("a clock that was ahead is believed again as soon as it is set", () => {
  expect(after([730, 2], [-730, 1])).toEqual({ beforeDay: -4, throughSeq: Infinity });
});

test("lines dated by a clock that was behind are kept for their full time, and then go", () => {
  expect(after([0, 1], [-730, 0], [730, 6]).throughSeq).toBe(100);
  expect(after([0, 1], [-730, 0], [730, 8])).toEqual({ beforeDay: 2, throughSeq: Infinity });
});

test("a game that began under a clock that was ahead is protected from the next such jump", () => {
  expect(after([-730, 8], [730, 0]).beforeDay).toBe(-730 + 8 - 7);
});
