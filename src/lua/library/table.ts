import { call, lessThan } from "../vm/calls.ts";
import { type Arguments, natives } from "../vm/native.ts";
import type { Table } from "../vm/table.ts";
import { asString, isTruthy, typeOf, type Value } from "../vm/values.ts";

export const tableFunctions = natives({
  getn: (args) => args.table(1).length,
  setn: (args) => args.table(1) && args.fail("'setn' is obsolete"),
  maxn: (args) =>
    args
      .table(1)
      .entries()
      .reduce((most, [key]) => (typeof key === "number" && key > most ? key : most), 0),
  concat(args) {
    const separator = args.string(2, "");
    const table = args.table(1);
    const parts: string[] = [];
    for (let i = args.integer(3, 1), last = args.integer(4, table.length); i <= last; i++) {
      const item = table.get(i);
      parts.push(
        asString(item) ??
          args.fail(`invalid value (${typeOf(item)}) at index ${i} in table for 'concat'`),
      );
    }
    return parts.join(separator);
  },
  insert(args) {
    const table = args.table(1);
    const count = args.values.length;
    if (count !== 2 && count !== 3) args.fail("wrong number of arguments to 'insert'");
    const end = table.length + 1;
    const position = count === 2 ? end : args.integer(2);
    for (let i = end; i > position; i--) table.set(i, table.get(i - 1));
    table.set(position, args.at(count));
    return [];
  },
  remove(args) {
    const table = args.table(1);
    const last = table.length;
    const position = args.integer(2, last);
    if (position < 1 || position > last) return [];
    const removed = table.get(position);
    for (let i = position; i < last; i++) table.set(i, table.get(i + 1));
    table.set(last, undefined);
    return removed;
  },
  foreach(args) {
    const [table, visit] = [args.table(1), args.callable(2)];
    for (let entry = table.next(undefined); entry?.length; entry = table.next(entry[0])) {
      const [result] = call(args.thread, visit, entry);
      if (result !== undefined) return result;
    }
    return [];
  },
  foreachi(args) {
    const [table, visit] = [args.table(1), args.callable(2)];
    for (let i = 1, last = table.length; i <= last; i++) {
      const [result] = call(args.thread, visit, [i, table.get(i)]);
      if (result !== undefined) return result;
    }
    return [];
  },
  sort(args) {
    const table = args.table(1);
    quicksort(table, orderOf(args));
    return [];
  },
});

type Order = (a: Value, b: Value) => boolean;

function orderOf(args: Arguments): Order {
  const { thread } = args;
  if (args.at(2) === undefined) return (a, b) => lessThan(thread, a, b);
  const before = args.callable(2);
  return (a, b) => isTruthy(call(thread, before, [a, b])[0]);
}

/** Compares in the same sequence as Lua 5.1, so that equal items end in the same order. */
function quicksort(table: Table, before: Order): void {
  function swap(i: number, j: number): void {
    const held = table.get(i);
    table.set(i, table.get(j));
    table.set(j, held);
  }

  function putInOrder(i: number, j: number): boolean {
    const isReversed = before(table.get(j), table.get(i));
    if (isReversed) swap(i, j);
    return isReversed;
  }

  /** Returns where the pivot, which starts at `high - 1`, belongs. */
  function partition(low: number, high: number): number {
    const pivot = table.get(high - 1);
    for (let i = low, j = high - 1; ; swap(i, j)) {
      while (before(table.get(++i), pivot)) if (i > high) invalidOrder();
      while (before(pivot, table.get(--j))) if (j < low) invalidOrder();
      if (j < i) return i;
    }
  }

  function sort(low: number, high: number): void {
    while (low < high) {
      putInOrder(low, high);
      if (high - low === 1) return;
      const middle = Math.floor((low + high) / 2);
      if (!putInOrder(low, middle)) putInOrder(middle, high);
      if (high - low === 2) return;
      swap(middle, high - 1);
      const split = partition(low, high);
      swap(high - 1, split);
      // Recursing into the smaller side bounds the depth.
      if (split - low < high - split) {
        sort(low, split - 1);
        low = split + 1;
      } else {
        sort(split + 1, high);
        high = split - 1;
      }
    }
  }

  sort(1, table.length);
}

function invalidOrder(): never {
  throw new Error("invalid order function for sorting");
}
