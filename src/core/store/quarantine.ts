import { ForwardingStore } from "./forwarding-store.ts";
import {
  applyTo,
  type Change,
  changesIn,
  idOf,
  noStandIn,
  puttingBack,
  SET_ASIDE,
  standIn,
  unpack,
} from "./set-aside.ts";
import { type Batch, BatchRefusedError, type Head, type Snapshot, type Store } from "./store.ts";

/** The most commits that one search for refused rows may make. What it has not placed stays aside. */
const MAX_TRIES = 500;
/** Once this many characters of events are set aside, further refused ones are dropped. */
const MAX_EVENT_LENGTH = 32_000_000;
/** What an event counts for besides its payload. */
const EVENT_OVERHEAD = 300;

/** Makes an attempt again until it succeeds. */
export type Persist = (attempt: () => Promise<void>) => Promise<void>;

/**
 * Keeps rows that the database will never take from holding up the game. A refused batch is first
 * stored whole as stand-ins, so it is as atomic as any other. Its rows are then put in their places,
 * by halves, and those that are refused again stay aside. Each start offers them once more.
 */
export class Quarantine extends ForwardingStore {
  /** Is told of rows that stay aside. `isNew` is false for those from before this start. */
  onRefused: (changes: readonly Change[], cause: Error, isNew: boolean) => void = () => {};
  /** By `idOf`. There is at most one for each row of the game, and the events are bounded. */
  readonly #aside = new Map<string, Change>();
  #eventLength = 0;
  #hasOfferedOld = false;

  /** Changes `snapshot` to include what is set aside. */
  constructor(store: Store, snapshot: Snapshot) {
    super(store);
    for (const body of snapshot.records.get(SET_ASIDE) ?? []) this.#add(unpack(JSON.parse(body)));
    snapshot.records.delete(SET_ASIDE);
    applyTo(snapshot, this.#aside);
  }

  /** Makes a batch durable, one way or the other. */
  async save(batch: Batch, persist: Persist): Promise<void> {
    const changed = this.#aside.size > 0 ? [...changesIn(batch).keys()] : [];
    const outdated = changed.filter((id) => this.#aside.has(id));
    const whole =
      outdated.length > 0
        ? { ...batch, records: [...batch.records, ...outdated.map(noStandIn)] }
        : batch;
    if (await this.#offer(whole, persist)) await this.#setAside(batch, persist);
    else for (const id of outdated) this.#remove(id);

    if (this.#hasOfferedOld) return;
    this.#hasOfferedOld = true;
    if (this.#aside.size > 0)
      await this.#putBack(batch.head, [...this.#aside.values()], persist, false);
  }

  /** The changes to a collection that a read from the database will not find. */
  itemsOf(collection: string): Map<string, string | null> | undefined {
    if (this.#aside.size === 0) return undefined;
    const items = new Map<string, string | null>();
    for (const { table, row } of this.#aside.values()) {
      if (table === "items" && row.collection === collection) items.set(row.key, row.value);
    }
    return items;
  }

  /** A stored interval whose end is set aside would let its character read what came after. */
  override readPresence(
    ...args: Parameters<Store["readPresence"]>
  ): ReturnType<Store["readPresence"]> {
    for (const { table, row } of this.#aside.values()) {
      if (table !== "presence" || row.characterId !== args[0]) continue;
      return Promise.reject(
        new Error("the database has refused a record of what this character heard"),
      );
    }
    return super.readPresence(...args);
  }

  async #setAside(batch: Batch, persist: Persist): Promise<void> {
    const changes = [...changesIn(batch).values()];
    const standIns = { ...puttingBack(batch.head, []), records: changes.map(standIn) };
    // A database that refuses even these takes nothing, and the game has to wait for its admin.
    await persist(() => this.commit(standIns));
    for (const change of changes) this.#add(change);
    const left = await this.#putBack(batch.head, changes, persist, true);

    if (this.#eventLength <= MAX_EVENT_LENGTH) return;
    const dropped = left.filter(({ table }) => table === "events").map(idOf);
    await this.#offer({ ...standIns, records: dropped.map(noStandIn) }, persist);
    for (const id of dropped) this.#remove(id);
  }

  /** Gives those that stay aside. */
  async #putBack(
    head: Head,
    changes: Change[],
    persist: Persist,
    isNew: boolean,
  ): Promise<Change[]> {
    const groups = [changes];
    let cause: Error | undefined;
    for (
      let tries = 0, group = groups.shift();
      group && tries < MAX_TRIES;
      tries++, group = groups.shift()
    ) {
      const refusal = await this.#offer(puttingBack(head, group), persist);
      const half = Math.floor(group.length / 2);
      if (!refusal) for (const change of group) this.#remove(idOf(change));
      else if (half > 0) groups.push(group.slice(0, half), group.slice(half));
      cause = refusal ?? cause;
    }
    const left = changes.filter((change) => this.#aside.has(idOf(change)));
    if (cause && left.length > 0) this.onRefused(left, cause, isNew);
    return left;
  }

  /** Waits out passing failures. Gives the refusal, if there is one. */
  async #offer(batch: Batch, persist: Persist): Promise<Error | undefined> {
    let refusal: Error | undefined;
    await persist(() =>
      this.commit(batch).catch((error: unknown) => {
        if (!(error instanceof BatchRefusedError)) throw error;
        refusal = error;
      }),
    );
    return refusal;
  }

  #add(change: Change): void {
    this.#aside.set(idOf(change), change);
    this.#eventLength += lengthOf(change);
  }

  #remove(id: string): void {
    this.#eventLength -= lengthOf(this.#aside.get(id));
    this.#aside.delete(id);
  }
}

function lengthOf(change: Change | undefined): number {
  return change?.table === "events" ? change.row.payload.length + EVENT_OVERHEAD : 0;
}
