import { didYouMean } from "../../platform/suggest.ts";
import { Declined } from "../api/types.ts";
import type { NamedHandler } from "../host.ts";
import { CALL_SECONDS } from "../limits.ts";
import type { Task } from "../runtime.ts";
import type { HandlerResult, Job } from "./instance.ts";
import { Invocation, type Peers, type Surroundings } from "./invocation.ts";

/** An enabled plugin, as its callers see it. */
export interface Provider {
  /** Those of the version that is running. */
  readonly handlers: readonly NamedHandler[];
  readonly requires: readonly string[];
  readonly hasWrappers: boolean;
  readonly workload: { answer(job: Job): void };
  wake(): void;
}

export function peersAmong(slots: ReadonlyMap<string, { readonly plugin?: Provider }>): Peers {
  return {
    servesWrapper(plugin) {
      const reached = new Set<string>();
      for (const [name, slot] of slots) if (slot.plugin?.hasWrappers) reached.add(name);
      // The loop also visits the names that it adds.
      for (const name of reached) {
        for (const required of slots.get(name)?.plugin?.requires ?? []) reached.add(required);
      }
      return reached.has(plugin);
    },

    wakeAll() {
      for (const { plugin } of slots.values()) plugin?.wake();
    },

    call(caller, name, args) {
      const [, plugin = "", own = ""] = /^([^.]+)\.(.+)$/.exec(name) ?? [];
      if (!plugin) throw new Error("name a plugin and its function, as in bank.charge");
      const chain = caller.chain.map((one) => one.plugin);
      if (chain.includes(plugin)) {
        throw new Error(`calls cannot form a cycle: ${[...chain, plugin].join(" calls ")}`);
      }
      if (!caller.surroundings.manifest.requires.includes(plugin)) {
        throw new Error(`add ${plugin} to requires in plugin.yaml`);
      }
      const provider = slots.get(plugin)?.plugin;
      if (!provider) throw new Error(`the plugin ${plugin} is not running`);
      const job = new CallJob(caller, provider, { plugin, own, args });
      provider.workload.answer(job);
      return job.result;
    },
  };
}

interface Request {
  readonly plugin: string;
  /** The function's name, without the plugin's. */
  readonly own: string;
  readonly args: string;
}

/** Runs a provided function as part of its caller's handler. The provider never waits for the caller. */
class CallJob implements Job {
  readonly depth: number;
  /** JSON text. */
  readonly result: Promise<string>;
  readonly #caller: Invocation;
  readonly #provider: Provider;
  readonly #request: Request;
  #callee: Invocation | undefined;
  readonly #deadline: NodeJS.Timeout;
  #finish: ((outcome: string | Error) => void) | undefined;

  constructor(caller: Invocation, provider: Provider, request: Request) {
    this.depth = caller.depth;
    this.#caller = caller;
    this.#provider = provider;
    this.#request = request;
    const [first = caller] = caller.chain;
    first.callsEndMs ??= performance.now() + CALL_SECONDS * 1000;
    this.#deadline = setTimeout(() => this.#expire(), first.callsEndMs - performance.now());
    this.#deadline.unref();
    caller.isWaiting = true;
    this.result = new Promise((resolve, reject) => {
      this.#finish = (outcome) => (outcome instanceof Error ? reject(outcome) : resolve(outcome));
    });
  }

  /** How the provider spelt the name is known only once it has loaded. */
  get task(): Task {
    const input = { plugin: this.#caller.plugin, args: this.#request.args };
    return { kind: "named", handler: "provide", name: this.#providedName ?? "", input };
  }

  /** It comes again if the provider's process dies, through no fault of this call. */
  begin(surroundings: Surroundings): Invocation {
    if (this.#finish) this.#callee?.discard();
    this.#callee = new Invocation(surroundings, "named", this.depth, { caller: this.#caller });
    if (!this.#finish) this.#callee.close();
    return this.#callee;
  }

  settle(result: HandlerResult): void {
    const finish = this.#finish;
    if (!finish) return;
    this.#finish = undefined;
    clearTimeout(this.#deadline);
    this.#caller.isWaiting = false;
    const outcome = this.#outcomeOf(result);
    if (outcome instanceof Error) this.#callee?.discard();
    else this.#callee?.keep();
    finish(outcome);
  }

  get #provided(): string[] {
    return this.#provider.handlers.filter(({ kind }) => kind === "provide").map(({ name }) => name);
  }

  get #providedName(): string | undefined {
    const { plugin, own } = this.#request;
    return this.#provided.find((name) => name === own || name === `${plugin}.${own}`);
  }

  #outcomeOf(result: HandlerResult): string | Error {
    const { plugin, own } = this.#request;
    const callee = this.#callee;
    if (callee && this.#providedName === undefined) {
      return new Error(`${plugin} does not provide "${own}".${didYouMean(own, this.#provided)}`);
    }
    if (typeof result === "string") {
      // The caller's log does not know the provider's secrets.
      return new Error(
        `${plugin}.${own} failed: ${callee?.surroundings.log.clean(result) ?? result}`,
      );
    }
    const { refusal } = result.draft;
    return refusal === undefined ? (result.result ?? "true") : new Declined(refusal);
  }

  /** No plugin takes work while the game cannot be saved, which is no fault of this one's. */
  #expire(): void {
    if (this.#caller.surroundings.host.isPaused) this.#deadline.refresh();
    else this.settle(`one handler's calls have ${CALL_SECONDS} seconds in all`);
  }
}
