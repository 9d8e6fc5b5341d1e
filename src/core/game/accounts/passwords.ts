import { availableParallelism } from "node:os";
import { loadArgon2 } from "../../../platform/native.ts";
import { Semaphore } from "../../../platform/semaphore.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import { normalise } from "../../../protocol/unicode.ts";
import { Refusal } from "../../engine/refusal.ts";

const { hash, verify } = loadArgon2();

const MAX_PASSWORD_LENGTH = 256;
const MAX_WAITING = 20_000;
/** The library's algorithm is argon2id unless told otherwise. These are OWASP's costs for it. */
const COSTS = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

/** Hashes on other threads, leaving one core to the game however many people log in at once. */
export class Passwords {
  /** Node has four worker threads, and file access needs one. */
  readonly #semaphore = new Semaphore(Math.min(3, Math.max(1, availableParallelism() - 1)));
  readonly #admit: (password: string) => void;

  /** `admit` throws a `Refusal` if the game's own rules forbid a new password. */
  constructor(admit: (password: string) => void) {
    this.#admit = admit;
  }

  /** Also refuses a password that could not be typed at a login screen. */
  async hash(password: string): Promise<string> {
    if (password === "") throw new Refusal("A password cannot be empty.");
    if (password.length > MAX_PASSWORD_LENGTH) {
      throw new Refusal(`A password can have at most ${MAX_PASSWORD_LENGTH} characters.`);
    }
    if (password.includes("\n") || withoutControls(password).trim() !== password) {
      throw new Refusal("A password cannot have control characters, or start or end with a space.");
    }
    this.#admit(normalise(password));
    return this.#inTurn(() => hash(normalise(password), COSTS));
  }

  /** With no hash it takes just as long and says no, so that timing does not give away a name. */
  matches(password: string, passwordHash: string | undefined): Promise<boolean> {
    const normal = normalise(password.slice(0, MAX_PASSWORD_LENGTH + 1));
    return this.#inTurn(() =>
      passwordHash ? verify(passwordHash, normal) : hash(normal, COSTS).then(() => false),
    );
  }

  async #inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.#semaphore.waiting >= MAX_WAITING) {
      throw new Refusal("Too many people are logging in. Try again in a minute.");
    }
    return this.#semaphore.take(work);
  }
}
