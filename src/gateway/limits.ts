import { subscriberOf } from "../platform/address.ts";
import type { GatewaySettings } from "../platform/settings/index.ts";
import { TokenBucket } from "./token-bucket.ts";

const COMMAND_BURST = 100;
const MS_PER_COMMAND = 100;
/** Addresses whose logins are remembered. The least recently seen are forgotten first. */
const MAX_ADDRESSES = 50_000;

interface Allowance {
  readonly logins: TokenBucket;
  readonly accounts: TokenBucket;
}

/** What one address may do. Each check gives the message for the player, or `undefined` for yes. */
export class Limits {
  readonly #settings: GatewaySettings;
  readonly #connections = new Map<string, number>();
  readonly #allowances = new Map<string, Allowance>();
  #total = 0;

  constructor(settings: GatewaySettings) {
    this.#settings = settings;
  }

  /** A connection that is let in must be given back with `releaseConnection`. */
  takeConnection(address: string): string | undefined {
    const { rate_limits, max_connections, connections_per_address } = this.#settings;
    const key = subscriberOf(address);
    const open = this.#connections.get(key) ?? 0;
    if (this.#total >= max_connections) return "The game is full. Please try again later.";
    if (rate_limits && open >= connections_per_address) {
      return `Too many connections from your address: the limit is ${connections_per_address}.`;
    }
    this.#connections.set(key, open + 1);
    this.#total++;
    return undefined;
  }

  releaseConnection(address: string): void {
    const key = subscriberOf(address);
    const left = (this.#connections.get(key) ?? 1) - 1;
    if (left > 0) this.#connections.set(key, left);
    else this.#connections.delete(key);
    this.#total--;
  }

  takeLogin(address: string): string | undefined {
    if (!this.#allowanceOf(address)?.logins.take()) return undefined;
    return "Too many login attempts from your address. Wait a minute and try again.";
  }

  takeAccount(address: string): string | undefined {
    if (!this.#allowanceOf(address)?.accounts.take()) return undefined;
    return `Too many new characters from your address: the limit is ${this.#settings.accounts_per_hour} an hour.`;
  }

  /** For an account that was not made after all. */
  releaseAccount(address: string): void {
    this.#allowanceOf(address)?.accounts.giveBack();
  }

  /** The pace of one connection's commands, if that is limited. */
  commandPace(): TokenBucket | undefined {
    return this.#settings.rate_limits ? new TokenBucket(COMMAND_BURST, MS_PER_COMMAND) : undefined;
  }

  #allowanceOf(address: string): Allowance | undefined {
    const { rate_limits, logins_per_minute, accounts_per_hour } = this.#settings;
    if (!rate_limits) return undefined;
    const key = subscriberOf(address);
    const allowance = this.#allowances.get(key) ?? {
      logins: new TokenBucket(logins_per_minute, 60_000 / logins_per_minute),
      accounts: new TokenBucket(accounts_per_hour, 3_600_000 / accounts_per_hour),
    };
    this.#allowances.delete(key);
    this.#allowances.set(key, allowance);
    if (this.#allowances.size > MAX_ADDRESSES) {
      this.#allowances.delete(this.#allowances.keys().next().value ?? key);
    }
    return allowance;
  }
}
