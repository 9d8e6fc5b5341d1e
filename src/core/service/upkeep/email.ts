import { once } from "node:events";
import { messageOf } from "../../../platform/errors.ts";
import { refusalOfRecipient, sendEmail } from "../../../platform/smtp.ts";
import { policyOf } from "../../features/community/policy.ts";
import { CODE, type Email, OUTBOX, type Slot } from "../../features/email/outbox.ts";
import type { Game } from "../../game/game.ts";
import { tellWizards } from "./tell-wizards.ts";

/** Each wait is twice the last, up to the longest, so an email is given up after about a day. */
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 15 * 60_000;
const MAX_FAILURES = 100;
const NOTICES_PER_ROUND = 10;
/** A slot that is due later than this was dated by a wrong clock. */
const LONGEST_WAIT_MS = 24 * 60 * 60_000;

/** Sends the outbox, one email at a time. One that is under way at a stop or a crash may go twice. */
export class EmailSender {
  readonly #game: Game;
  readonly #smtpUrl: string;
  #wake = (): void => {};
  #isFailing = false;

  constructor(game: Game, smtpUrl: string) {
    this.#game = game;
    this.#smtpUrl = smtpUrl;
    game.table(OUTBOX).observe(() => this.#wake());
  }

  /** Resolves as soon as it is aborted, without waiting for the server. */
  async keepSending(signal: AbortSignal): Promise<void> {
    signal.addEventListener("abort", () => this.#wake());
    await Promise.race([once(signal, "abort"), this.#run(signal)]);
  }

  async #run(signal: AbortSignal): Promise<void> {
    const outbox = this.#game.table(OUTBOX);
    while (!signal.aborted) {
      const slots = [...outbox.all()];
      const due = slots.filter((slot) => waitFor(slot) === 0);
      if (due.length === 0)
        await this.#sleep(slots.reduce((ms, slot) => Math.min(ms, waitFor(slot)), LONGEST_WAIT_MS));
      // Someone is waiting for a code, so it goes before the notices.
      const codes = due.filter(({ email }) => email?.code);
      for (const { id } of codes.length > 0 ? codes : due.slice(0, NOTICES_PER_ROUND)) {
        if (!signal.aborted) await this.#serve(id, signal);
      }
    }
  }

  #sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async #serve(id: string, signal: AbortSignal): Promise<void> {
    const game = this.#game;
    const outbox = game.table(OUTBOX);
    const slot = outbox.get(id);
    if (!slot?.email) return game.transact(() => outbox.delete(id));
    const { email, accountId } = slot;
    const { code: purpose } = email;
    const code = purpose ? game.transact(() => game.accounts.codes.issue(accountId, purpose)) : "";
    await new Promise<void>((resolve) => game.journal.afterCommit(resolve));
    const isSettled = await this.#send({ ...email, text: email.text.replace(CODE, code) }, signal);
    const latest = outbox.get(id);
    if (signal.aborted || !latest) return;
    const failures = isSettled ? 0 : slot.failures + 1;
    const retryMs = Math.min(FIRST_RETRY_MS * 2 ** slot.failures, LONGEST_RETRY_MS);
    const isOver = isSettled || failures >= MAX_FAILURES;
    game.transact(() =>
      outbox.update(id, {
        email: isOver && latest.email === email ? undefined : latest.email,
        dueMs: Date.now() + (isOver ? (email.restMs ?? 0) : retryMs),
        failures: isOver ? 0 : failures,
      }),
    );
  }

  /** Gives false if it is worth another try. */
  async #send(email: Email, signal: AbortSignal): Promise<boolean> {
    const game = this.#game;
    try {
      await sendEmail(this.#smtpUrl, game.settings.smtp_from, {
        ...email,
        fromName: policyOf(game).game_name,
      });
      this.#isFailing = false;
      return true;
    } catch (error) {
      // A server's answer may repeat the address, which is private.
      const cause = messageOf(error).replace(/[^\s<]+@[^\s>]+/g, "(an address)");
      game.log.warn(`An email could not be sent: ${cause}`);
      const refusal = refusalOfRecipient(error);
      // A player's mistyped address is no news for the wizards.
      if (refusal) return refusal === "final";
      if (!this.#isFailing && !signal.aborted) {
        tellWizards(
          game,
          "The game cannot send email, and will keep trying for a day. The Core's log says why; check smtp_url in core.yaml.",
        );
      }
      this.#isFailing = true;
      return false;
    }
  }
}

function waitFor({ dueMs }: Slot): number {
  const ms = dueMs - Date.now();
  return ms > 0 && ms <= LONGEST_WAIT_MS ? ms : 0;
}
