import { readSync, writeSync } from "node:fs";
import type { Arguments } from "../../api/functions.ts";
import { KIB } from "../../limits.ts";
import type { Verdict } from "../../runtime.ts";
import { type Answer, FLUSH_AFTER_MS, MAX_REPORT_LENGTH, type Report } from "../wire.ts";

const CHUNK_BYTES = 64 * KIB;
const NEWLINE = 10;

/** The plugin's end of the pipes to the Core. It blocks, so that host calls look plain to Lua. */
export class CoreLink {
  readonly #chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  #unread = this.#chunk.subarray(0, 0);
  #unsent = "";
  #sentAtMs = 0;
  #awaitsVerdict = false;

  get isOverdue(): boolean {
    return performance.now() - this.#sentAtMs > FLUSH_AFTER_MS;
  }

  report(report: Report): void {
    const json = JSON.stringify(report);
    if (json.length > MAX_REPORT_LENGTH) throw new Error("that is too much text for one call");
    this.#unsent += this.#unsent ? `,${json}` : json;
    if (this.#unsent.length > CHUNK_BYTES) this.flush();
  }

  ask(name: string, args: Arguments): Answer {
    this.report(["ask", name, args]);
    const answer = this.read<Answer>();
    this.#awaitsVerdict = answer.awaitVerdict ?? false;
    return answer;
  }

  /** Reports the end of a task. Most need not wait to hear what comes next. */
  done(error?: string): Verdict {
    this.report(error === undefined ? ["done"] : ["done", error]);
    if (!this.#awaitsVerdict) return "next";
    this.#awaitsVerdict = false;
    return this.read<Verdict>();
  }

  flush(): void {
    if (!this.#unsent) return;
    const bytes = Buffer.from(`[${this.#unsent}]\n`);
    this.#unsent = "";
    for (let sent = 0; sent < bytes.length; ) sent += writeSync(1, bytes, sent);
    this.#sentAtMs = performance.now();
  }

  /** Sends what is unsent, and waits for the Core's next line. Exits if the Core has gone. */
  read<Message>(): Message {
    this.flush();
    const parts: Buffer[] = [];
    let end = this.#unread.indexOf(NEWLINE);
    while (end < 0) {
      parts.push(Buffer.from(this.#unread));
      this.#unread = this.#chunk.subarray(0, readSync(0, this.#chunk));
      if (this.#unread.length === 0) process.exit(0);
      end = this.#unread.indexOf(NEWLINE);
    }
    const line = Buffer.concat([...parts, this.#unread.subarray(0, end)]).toString();
    this.#unread = this.#unread.subarray(end + 1);
    this.#sentAtMs = performance.now();
    return JSON.parse(line) as Message;
  }
}
