// Compares what the players typed and saw with what the store holds.

/** A talker's line, or the plugin's answer to one. Each text occurs once in a run. */
export const LINE = /(?:answer \d+ to )?P\d+ line \d+/;
export const ANSWER = /answer \d+ to (?<speaker>P\d+) line (?<number>\d+)/;

/** Five seconds, and one for the report of what was seen to be made and committed. */
const MAX_REPEAT_MS = 6000;
/** A longer silence between two lines is a pause, and counts as only this much talk. */
const MAX_GAP_MS = 100;

export interface Connection {
  readonly lines: { readonly text: string; readonly atMs: number }[];
  /** It is a telnet player's return after losing a Gateway. */
  readonly mayRepeat: boolean;
}

export interface Testimony {
  readonly name: string;
  readonly room: number;
  /** It typed the lines from 1 to this. */
  readonly typed: number;
  /** Lines that had no reply yet when a telnet player lost its Gateway. */
  readonly inDoubt: ReadonlySet<number>;
  readonly replies: readonly number[];
  readonly connections: readonly Connection[];
  /** Connections that were closed while their Gateway lived. */
  readonly drops: number;
}

export interface StoredGame {
  /** The lines and answers, in the order of the log. */
  readonly lines: readonly string[];
  /** The count in the plugin's own store. */
  readonly pluginCount: number;
  /** The characters that the log says were disconnected. */
  readonly disconnected: readonly string[];
  readonly faults: readonly string[];
}

/** Gives what is wrong: for each player and each kind of damage, the first case. */
export function check(players: readonly Testimony[], stored: StoredGame): string[] {
  const rooms = new Map(players.map(({ name, room }) => [name, room]));
  const said = stored.lines.filter((line) => !ANSWER.test(line));
  const findings = players.flatMap((player) => {
    const own = said.filter((line) => speakerOf(line) === player.name);
    const inRoom = stored.lines.filter((line) => rooms.get(speakerOf(line)) === player.room);
    return [
      checkNumbers(player, own.map(numberOf), `In the store, ${player.name}'s line`),
      checkNumbers(player, player.replies, `On ${player.name}'s screen, reply`),
      checkScreen(player, inRoom),
      player.drops > 0 ? `${player.name} was dropped while its Gateway was alive.` : undefined,
    ];
  });
  return [
    ...findings,
    checkPlugin(said, stored),
    ...stored.disconnected.map((name) => `The game disconnected ${name}.`),
    ...stored.faults.map((fault) => `The database is not sound: ${fault}`),
  ].filter((finding) => finding !== undefined);
}

const speakerOf = (line: string): string => /P\d+/.exec(line)?.[0] ?? "";
const numberOf = (line: string): number => Number(line.slice(line.lastIndexOf(" ")));

/** All that were typed, once each and in order. Only those in doubt may be absent. */
function checkNumbers(
  { typed, inDoubt }: Testimony,
  numbers: readonly number[],
  what: string,
): string | undefined {
  const present = new Set<number>();
  for (const [index, number] of numbers.entries()) {
    if (number > typed) return `${what} ${number} was never typed.`;
    if (present.has(number)) return `${what} ${number} is repeated.`;
    if (number < (numbers[index - 1] ?? 0)) return `${what} ${number} is out of order.`;
    present.add(number);
  }
  for (let number = 1; number <= typed; number++) {
    if (!present.has(number) && !inDoubt.has(number)) return `${what} ${number} is missing.`;
  }
  return undefined;
}

/** A player must have seen just what the store has for its room, in the same order. */
function checkScreen({ name, connections }: Testimony, stored: string[]): string | undefined {
  const places = new Map(stored.map((text, place) => [text, place]));
  const firstSeenMs: number[] = [];
  let next = 0;
  for (const { lines, mayRepeat } of connections) {
    for (const [index, { text, atMs }] of lines.entries()) {
      const place = places.get(text);
      if (place === undefined) return `${name} saw "${text}", which the store does not have.`;
      if (index === 0 && mayRepeat && place <= firstSeenMs.length) {
        const repeatMs = talkMs(firstSeenMs.slice(place));
        if (repeatMs > MAX_REPEAT_MS) {
          return `${name} saw ${(repeatMs / 1000).toFixed(1)} seconds of lines twice, from "${text}".`;
        }
        next = place;
      }
      if (place < next) return `${name} saw "${text}" twice.`;
      if (place > next) return `${name} saw "${text}" when "${stored[next]}" was due.`;
      firstSeenMs[next++] ??= atMs;
    }
  }
  const unseen = stored[firstSeenMs.length];
  return unseen && `${name} never saw "${unseen}".`;
}

function talkMs(timesMs: readonly number[]): number {
  const gaps = timesMs.map((ms, index) => ms - (timesMs[index - 1] ?? ms));
  return gaps.reduce((sum, gap) => sum + Math.min(gap, MAX_GAP_MS), 0);
}

/** The plugin must have answered each line once, in order, counting as it went. */
function checkPlugin(said: string[], { lines, pluginCount }: StoredGame): string | undefined {
  const answers = lines.filter((line) => ANSWER.test(line));
  for (let index = 0; index < Math.max(said.length, answers.length); index++) {
    const due = said[index] ? `"answer ${index + 1} to ${said[index]}"` : "nothing";
    const given = answers[index] ? `"${answers[index]}"` : "nothing";
    if (given !== due) return `The plugin gave ${given} when ${due} was due.`;
  }
  if (pluginCount === said.length) return undefined;
  return `The plugin counted ${pluginCount} lines, and the store has ${said.length}.`;
}
