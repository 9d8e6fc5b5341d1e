import { HOST_API } from "../../src/plugins/api/functions.ts";
import { camelCase, fromMessage } from "../../src/plugins/binary/messages.ts";
import type { CommandCall, Event, EventHandler } from "./gen/host-api.ts";
import { type HostClient, STYLE } from "./host-client.ts";
import type { Config, EmitEvent, Host, Plugin } from "./types.ts";

/** The handlers that one load of a plugin has given, and the `host` that it gives them to. */
export class LoadedPlugin {
  readonly #timers = new Map<unknown, () => unknown>();
  readonly #plugin: Plugin;
  readonly #host: Host;
  readonly #listeners: { type: string; handler: EventHandler }[] = [];
  readonly #commands = new Map<string, (call: CommandCall) => unknown>();
  /** By the host function that took each, a space, and its name. */
  readonly #named = new Map<string, (input: unknown) => unknown>();
  /** A timer that was set outside a handler can fall due before its id has arrived. */
  #kept: Promise<void> | undefined;

  constructor(plugin: Plugin, client: HostClient, name: string, config: Config) {
    const methods = [...HOST_API].map(([method, { handler }]) => [
      camelCase(method),
      async (...values: unknown[]) => {
        if (handler && typeof values.at(-1) !== "function") {
          throw new TypeError(`${method}: the last argument must be a function`);
        }
        const kept = handler && values.pop();
        const called = client.call(method, values);
        if (kept) {
          const keeping = called.then((result) =>
            this.#keep(method, String(values[0]), result, kept as () => unknown),
          );
          this.#kept = Promise.allSettled([this.#kept, keeping]).then(() => {});
        }
        const result = await called;
        if (method === "refuse") throw new Refused();
        return result;
      },
    ]);
    this.#plugin = plugin;
    this.#host = { ...Object.fromEntries(methods), name, config };
  }

  async load(): Promise<void> {
    await this.#plugin.onLoad?.(this.#host);
    if (!this.#plugin.onEvent) return;
    await this.#host.on("*", (event) => this.#plugin.onEvent?.(event, this.#host));
  }

  async hear(event: Event): Promise<EmitEvent[]> {
    const heard = { ...event, data: JSON.parse(event.payload) };
    const emitted: EmitEvent[][] = [];
    for (const { type, handler } of this.#listeners) {
      const events = (type === "*" || type === event.type) && (await handler(heard));
      if (Array.isArray(events)) emitted.push(events);
    }
    return emitted.flat();
  }

  async obey(call: CommandCall): Promise<void> {
    const run = call.step
      ? this.#handler("on_answer", call.step)
      : this.#commands.get(call.command);
    await run?.(call);
  }

  async runNamed(request: { readonly name: string }): Promise<void> {
    const inputs: Readonly<Record<string, unknown>> = request;
    for (const [method, { handler }] of HOST_API) {
      const input = handler?.named && inputs[camelCase(method)];
      if (!input) continue;
      const fields = handler.receives?.fields ?? {};
      const run = this.#handler(method, request.name);
      const result = await run(fromMessage(fields, { ...input }, STYLE));
      if (method !== "provide" || result === undefined) return;
      await this.#host.setResult(JSON.stringify(result));
    }
  }

  async ring(timer: number): Promise<void> {
    await this.#kept;
    await this.#timers.get(timer)?.();
  }

  forgetTimers(timers: readonly number[]): void {
    for (const timer of timers) this.#timers.delete(timer);
  }

  async unload(): Promise<void> {
    await this.#plugin.onUnload?.(this.#host);
  }

  #handler(method: string, name: string): (input: unknown) => unknown {
    const handler = this.#named.get(`${method} ${name}`);
    if (!handler) throw new Error(`it has no handler called "${name}"`);
    return handler;
  }

  #keep(method: string, name: string, result: unknown, handler: () => unknown): void {
    if (method === "on") this.#listeners.push({ type: name, handler });
    else if (method === "command" || method === "wrap")
      this.#commands.set(name.toLowerCase(), handler);
    else if (HOST_API.get(method)?.handler?.named) this.#named.set(`${method} ${name}`, handler);
    else this.#timers.set(result, handler);
  }
}

/** Stops a handler at `await host.refuse(…)`. */
export class Refused extends Error {}
