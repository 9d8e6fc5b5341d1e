export interface Flushable {
  flush(): void;
}

let due: Flushable[] = [];

/** Flushes at the end of this turn, so that a socket is written once however many lines it gets. */
export function flushSoon(target: Flushable): void {
  if (due.push(target) === 1) setImmediate(flushAll);
}

function flushAll(): void {
  const targets = due;
  due = [];
  for (const target of targets) target.flush();
}
