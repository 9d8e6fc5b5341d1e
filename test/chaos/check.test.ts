import { expect, test } from "vitest";
import { check } from "../../chaos/check.ts";

const LINES = 100;
const numbers = Array.from({ length: LINES }, (_, index) => index + 1);
/** Ten seconds of one talker and the plugin. */
const TALK = numbers.flatMap((n) => [`P0 line ${n}`, `answer ${n} to P0 line ${n}`]);
const MS_PER_LINE = 50;

function screen(from = 0, to = TALK.length, mayRepeat = false) {
  const lines = TALK.map((text, index) => ({ text, atMs: index * MS_PER_LINE }));
  return { lines: lines.slice(from, to), mayRepeat };
}

/** The findings about a sound run, after `damage`. P0 talks, and P1 listens. */
function findings(damage) {
  const player = (name, replies) => ({
    ...{ name, room: 0, typed: replies.length, replies },
    ...{ inDoubt: new Set(), connections: [screen()], drops: 0 },
  });
  const [talker, listener] = [player("P0", [...numbers]), player("P1", [])];
  const stored = { lines: [...TALK], pluginCount: LINES, disconnected: [], faults: [] };
  damage({ talker, listener, stored, seen: listener.connections[0].lines });
  return check([talker, listener], stored);
}

const remove = (list, index) => list.splice(index, 1);
const repeat = (list, index) => list.splice(index, 0, list[index]);
const swap = (list, a, b) => ([list[a], list[b]] = [list[b], list[a]]);
const returns =
  (...connections) =>
  ({ listener }) =>
    Object.assign(listener, { connections });

test.each([
  ["nothing is wrong", () => {}],
  ["telnet sees five seconds again on its return", returns(screen(0, 150), screen(50, 200, true))],
  [
    "a line that telnet typed as its Gateway died never ran",
    ({ talker }) => talker.inDoubt.add(++talker.typed),
  ],
])("a run passes when %s", (_what, change) => expect(findings(change)).toEqual([]));

test.each([
  ['P1 saw "P0 line 2", which the store does not have.', ({ stored }) => remove(stored.lines, 2)],
  ["In the store, P0's line 101 is missing.", ({ talker }) => talker.typed++],
  ["In the store, P0's line 2 is repeated.", ({ stored }) => repeat(stored.lines, 2)],
  ["In the store, P0's line 2 is out of order.", ({ stored }) => swap(stored.lines, 2, 4)],
  ["In the store, P0's line 100 was never typed.", ({ talker }) => talker.typed--],
  ['P1 saw "P0 line 2" twice.', ({ seen }) => repeat(seen, 2)],
  ['P1 saw "P0 line 2" when "answer 1 to P0 line 1" was due.', ({ seen }) => remove(seen, 1)],
  ['P1 saw "P0 line 3" when "P0 line 2" was due.', ({ seen }) => swap(seen, 2, 4)],
  ['P1 never saw "answer 100 to P0 line 100".', ({ seen }) => seen.pop()],
  ['P1 saw "P0 line 5" twice.', returns(screen(0, 10), screen(8))],
  ['P1 saw "P0 line 7" when "P0 line 6" was due.', returns(screen(0, 10), screen(12, 200, true))],
  [
    'P1 saw 7.0 seconds of lines twice, from "P0 line 6".',
    returns(screen(0, 151), screen(10, 200, true)),
  ],
  ["On P0's screen, reply 3 is missing.", ({ talker }) => remove(talker.replies, 2)],
  ["On P0's screen, reply 3 is repeated.", ({ talker }) => repeat(talker.replies, 2)],
  ["P1 was dropped while its Gateway was alive.", ({ listener }) => listener.drops++],
  ["The game disconnected P1.", ({ stored }) => stored.disconnected.push("P1")],
  [
    'The plugin gave "answer 2 to P0 line 1" when "answer 2 to P0 line 2" was due.',
    ({ stored }) => stored.lines.splice(2, 0, "answer 2 to P0 line 1"),
  ],
  [
    'The plugin gave nothing when "answer 100 to P0 line 100" was due.',
    ({ stored }) => stored.lines.pop(),
  ],
  ["The plugin counted 101 lines, and the store has 100.", ({ stored }) => stored.pluginCount++],
  [
    "The database is not sound: Page 7 is torn.",
    ({ stored }) => stored.faults.push("Page 7 is torn."),
  ],
])("the checker finds that %s", (finding, damage) => expect(findings(damage)).toContain(finding));
