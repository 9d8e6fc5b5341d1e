/** Stands for any text in a line, or by itself for any number of lines. */
const ANY = "...";

export interface DiffLine {
  /** `-` was expected and not seen. `+` was seen and not expected. */
  readonly mark: " " | "-" | "+";
  readonly text: string;
}

/** The shortest diff between what a transcript expects and what was seen. */
export function compare(expected: readonly string[], seen: readonly string[]): DiffLine[] {
  let same = 0;
  while (same < expected.length && expected[same] === seen[same] && seen[same] !== ANY) same++;
  const agreed = expected.slice(0, same).map((text): DiffLine => ({ mark: " ", text }));
  return agreed.concat(align(expected.slice(same), seen.slice(same)));
}

function align(expected: readonly string[], seen: readonly string[]): DiffLine[] {
  // For each pair of places, the fewest marks that the lines from there on need.
  const width = seen.length + 1;
  const costs = new Uint32Array((expected.length + 1) * width);
  const cost = (e: number, s: number): number => costs[e * width + s] ?? 0;
  /** The ways on from a pair of places, the preferred first. */
  const moves = (e: number, s: number): Move[] => {
    const [pattern, line] = [expected[e], seen[s]];
    const found: Move[] = [];
    if (pattern === ANY) {
      found.push({ e: e + 1, s, shows: { mark: " ", text: ANY } });
      if (line !== undefined) found.push({ e, s: s + 1 });
      return found;
    }
    if (pattern !== undefined && line !== undefined && matches(pattern, line))
      found.push({ e: e + 1, s: s + 1, shows: { mark: " ", text: pattern } });
    if (pattern !== undefined) found.push({ e: e + 1, s, shows: { mark: "-", text: pattern } });
    if (line !== undefined) found.push({ e, s: s + 1, shows: { mark: "+", text: line } });
    return found;
  };
  const costOf = ({ e, s, shows }: Move): number =>
    cost(e, s) + Number(shows !== undefined && shows.mark !== " ");
  const best = (e: number, s: number): Move | undefined =>
    moves(e, s).sort((a, b) => costOf(a) - costOf(b))[0];

  for (let e = expected.length; e >= 0; e--) {
    for (let s = seen.length; s >= 0; s--) {
      const move = best(e, s);
      if (move) costs[e * width + s] = costOf(move);
    }
  }
  const diff: DiffLine[] = [];
  for (let move = best(0, 0); move; move = best(move.e, move.s))
    if (move.shows) diff.push(move.shows);
  return diff;
}

interface Move {
  readonly e: number;
  readonly s: number;
  readonly shows?: DiffLine;
}

function matches(pattern: string, line: string): boolean {
  const [first = "", ...middle] = pattern.split(ANY);
  const last = middle.pop();
  if (last === undefined) return pattern === line;
  if (!line.startsWith(first)) return false;
  let position = first.length;
  for (const part of middle) {
    const found = line.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return line.slice(position).endsWith(last);
}
