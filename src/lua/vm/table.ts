import type { Value } from "./values.ts";

/** Gaps left by removed keys are reclaimed once there are this many, and they are the majority. */
const MIN_GAPS = 32;

/**
 * Takes the place of Fengari's table, which has no array part. Lua 5.1 code relies on one: `pairs`
 * visits 1, 2, 3 in order, and `#{1, nil, 3}` is 3. Other keys come in the order they were added.
 */
export class Table {
  metatable: Table | null = null;
  /** Fengari's note of the metamethods that this table is known to lack. */
  flags = 0;
  /** Made from a JavaScript array, and so still an array when it is empty. */
  isList = false;
  /** Keys 1 to n. It never ends in nil, and key n + 1 is never among the other keys. */
  private array: Value[] = [];
  private arrayGaps = 0;
  /** Other keys, each followed by its value. A removed key stays, so that `next` can pass it. */
  private pairs: Value[] = [];
  private pairGaps = 0;
  private positions: Map<Value, number> | undefined;

  static list(values: Value[]): Table {
    const table = new Table();
    for (let i = values.length; i > 0; i--) table.setListItem(i, values[i - 1]);
    return table;
  }

  static record(fields: Record<string, Value>): Table {
    const table = new Table();
    table.assign(fields);
    return table;
  }

  get length(): number {
    return this.array.length;
  }

  get(key: Value): Value {
    if (isIndex(key) && key <= this.array.length) return this.array[key - 1];
    const at = this.positions?.get(key);
    return at === undefined ? undefined : this.pairs[at + 1];
  }

  /** The key must not be nil or NaN. */
  set(key: Value, value: Value): void {
    this.flags = 0;
    if (!isIndex(key) || key > this.array.length + 1) this.setPair(key, value);
    else if (key <= this.array.length) this.replace(key, value);
    else if (value !== undefined) {
      this.extend(key, value);
      if (this.arrayGaps > MIN_GAPS && this.arrayGaps > key * 0.75) this.dissolveArray();
    }
  }

  assign(fields: Record<string, Value>): void {
    for (const [key, value] of Object.entries(fields)) this.set(key, value);
  }

  /** Like `set`, but keeps the key in the array part even when nils come before it. */
  setListItem(key: number, value: Value): void {
    if (value !== undefined && key > this.array.length) this.extend(key, value);
    else this.set(key, value);
  }

  /** The entry after `key`: empty at the end, and undefined if the table never had that key. */
  next(key: Value): [Value, Value] | [] | undefined {
    const at = this.positions?.get(key);
    if (at === undefined) {
      if (key !== undefined && !isIndex(key)) return undefined;
      for (let i = key ?? 0; i < this.array.length; i++) {
        if (this.array[i] !== undefined) return [i + 1, this.array[i]];
      }
    }
    for (let i = at === undefined ? 0 : at + 2; i < this.pairs.length; i += 2) {
      if (this.pairs[i + 1] !== undefined) return [this.pairs[i], this.pairs[i + 1]];
    }
    return [];
  }

  entries(): [Value, Value][] {
    const entries: [Value, Value][] = [];
    for (let entry = this.next(undefined); entry?.length; entry = this.next(entry[0])) {
      entries.push(entry);
    }
    return entries;
  }

  private replace(key: number, value: Value): void {
    const { array } = this;
    this.arrayGaps += Number(value === undefined) - Number(array[key - 1] === undefined);
    array[key - 1] = value;
    while (array.length > 0 && array[array.length - 1] === undefined) {
      array.pop();
      this.arrayGaps--;
    }
  }

  private extend(key: number, value: Value): void {
    const { array } = this;
    while (array.length < key || this.get(array.length + 1) !== undefined) {
      const moved = this.get(array.length + 1);
      if (moved === undefined) this.arrayGaps++;
      else this.setPair(array.length + 1, undefined);
      this.positions?.delete(array.length + 1);
      array.push(moved);
    }
    this.replace(key, value);
  }

  /** Without this, a queue that adds at one end and clears the other would grow for ever. */
  private dissolveArray(): void {
    for (const [i, value] of this.array.entries()) this.setPair(i + 1, value);
    this.array = [];
    this.arrayGaps = 0;
  }

  private setPair(key: Value, value: Value): void {
    const at = this.positions?.get(key);
    if (at !== undefined) {
      this.pairGaps += Number(value === undefined) - Number(this.pairs[at + 1] === undefined);
      this.pairs[at + 1] = value;
    } else if (value !== undefined) {
      if (this.pairGaps > MIN_GAPS && this.pairGaps > this.pairs.length / 4) this.compactPairs();
      this.positions ??= new Map();
      this.positions.set(key, this.pairs.length);
      this.pairs.push(key, value);
    }
  }

  private compactPairs(): void {
    const { pairs } = this;
    this.pairs = [];
    this.pairGaps = 0;
    this.positions = undefined;
    for (let i = 0; i < pairs.length; i += 2) this.setPair(pairs[i], pairs[i + 1]);
  }
}

export function isIndex(key: Value): key is number {
  return typeof key === "number" && key >= 1 && Number.isInteger(key);
}

/** Why `key` cannot be stored, if it cannot. */
export function keyProblem(key: Value): string | undefined {
  if (key === undefined) return "table index is nil";
  return Number.isNaN(key) ? "table index is NaN" : undefined;
}
