import { createHash, randomInt } from "node:crypto";
import type { Engine } from "../../engine/engine.ts";
import type { Table, TableSpec } from "../../engine/table.ts";

const HOUR_MS = 3_600_000;

/** `verify` proves an email address. `reset`, sent by email, and `staff` each set a new password. */
export const CODE_LIFE_MS = { verify: 24 * HOUR_MS, reset: HOUR_MS, staff: 24 * HOUR_MS };
export type CodePurpose = keyof typeof CODE_LIFE_MS;

/** Without I, O, 0 and 1, which are misread. Sixteen of them are 80 bits, so a quick hash will do. */
const ALPHABET = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

interface StoredCode {
  readonly id: string;
  readonly hash: string;
  readonly issuedMs: number;
}

const CODES: TableSpec<StoredCode> = { kind: "one_time_code" };

/** An account has at most one for each purpose. Only its hash is kept. */
export class OneTimeCodes {
  readonly #codes: Table<StoredCode>;

  constructor(engine: Engine) {
    this.#codes = engine.table(CODES);
  }

  issue(accountId: string, purpose: CodePurpose): string {
    const group = (): string =>
      Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
    const code = Array.from({ length: 4 }, group).join("-");
    this.#codes.put({ id: `${accountId} ${purpose}`, hash: hashOf(code), issuedMs: Date.now() });
    return code;
  }

  matches(accountId: string, purpose: CodePurpose, typed: string): boolean {
    const row = this.#codes.get(`${accountId} ${purpose}`);
    // One from the future was issued while the clock was wrong.
    return (
      row?.hash === hashOf(typed) && Math.abs(Date.now() - row.issuedMs) < CODE_LIFE_MS[purpose]
    );
  }

  opensAccount(accountId: string, typed: string): boolean {
    return this.matches(accountId, "reset", typed) || this.matches(accountId, "staff", typed);
  }

  revoke(accountId: string, ...purposes: CodePurpose[]): void {
    for (const purpose of purposes) this.#codes.delete(`${accountId} ${purpose}`);
  }

  revokeAll(accountId: string): void {
    this.revoke(accountId, ...(Object.keys(CODE_LIFE_MS) as CodePurpose[]));
  }
}

function hashOf(code: string): string {
  return createHash("sha256").update(code.trim().toUpperCase()).digest("base64url");
}
