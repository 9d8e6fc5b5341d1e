import {
  ArgumentError,
  createLuaState,
  decodeJson,
  type Environment,
  encodeJson,
  type LuaFunction,
  type LuaState,
  type LuaValue,
} from "../../../lua/index.ts";
import { messageOf } from "../../../platform/errors.ts";
import { isTable } from "../../api/arguments.ts";
import { HOST_API, REPLIES } from "../../api/functions.ts";
import type { CommandCall, PluginEvent } from "../../api/records.ts";
import type { Config } from "../../files/config.ts";
import type { NamedTask, Task } from "../../runtime.ts";
import type { Program } from "../wire.ts";
import type { CoreLink } from "./core-link.ts";
import { HostCalls, toLua } from "./host-calls.ts";

const EVENTS_SHAPE = "a handler must return nil or a list, as in { { stream = ..., type = ... } }";

/** A Lua state with the `holomush` global, and the handlers that its code has given. */
export class LoadedPlugin {
  readonly #program: Program;
  readonly #lua: LuaState;
  readonly #host: HostCalls;
  readonly #api: Record<string, LuaFunction> = {};
  readonly #listeners: { type: LuaValue; handler: LuaFunction }[] = [];
  readonly #commands = new Map<string, LuaFunction>();
  /** By the host function that took each, a space, and its name. */
  readonly #named = new Map<string, LuaFunction>();
  readonly #timers = new Map<LuaValue, LuaFunction>();

  constructor(program: Program, config: Config, core: CoreLink, environment: Environment) {
    this.#program = program;
    this.#host = new HostCalls(core, program.capabilities);
    this.#lua = createLuaState({
      ...environment,
      folder: program.folder,
      print: (text) => this.#host.call("log", ["info", text]),
    });
    for (const [name, { handler, params }] of HOST_API) {
      const fn: LuaFunction = handler
        ? (...values) => this.#register(name, values)
        : (...values) => this.#host.call(name, values);
      fn.bytesAt = Object.values(params).findIndex(({ type }) => type === "bytes");
      this.#api[name] = fn;
    }
    this.#api.refuse = (text) => {
      this.#host.call("refuse", [text]);
      throw new Error("refused");
    };
    const json: Record<string, LuaFunction> = {
      encode: (value) => [encodeJson(value)],
      decode: (text) => {
        if (typeof text !== "string") throw new ArgumentError(1, "string expected");
        return [decodeJson(text)];
      },
    };
    this.#lua.setGlobal("holomush", { ...this.#api, config: config as LuaValue, json });
    this.#lua.setGlobal("json", json);
  }

  run(task: Task): void {
    this.#host.unanswered = 0;
    if (task.kind === "event") this.#hear(task.event);
    else if (task.kind === "command") this.#obey(task.call);
    else if (task.kind === "timer") this.#timers.get(task.timer)?.();
    else if (task.kind === "named") this.#runNamed(task);
    else if (task.kind === "unload") this.#global("on_unload")?.();
    else this.#load();
  }

  forgetTimer(timer: number): void {
    this.#timers.delete(timer);
  }

  #load(): void {
    this.#lua.run(this.#program.code, this.#program.fileName);
    this.#global("on_load")?.();
    const onEvent = this.#global("on_event");
    if (onEvent) this.#register("on", ["*", onEvent]);
  }

  /** The handler is the last argument, and stays on this side. */
  #register(name: string, values: LuaValue[]): LuaValue[] {
    const handler = values.at(-1);
    if (typeof handler !== "function") {
      throw new ArgumentError(Math.max(2, values.length), "the last argument must be a function");
    }
    const results = this.#host.call(name, values.slice(0, -1));
    if (name === "on") this.#listeners.push({ type: values[0], handler });
    else if (name === "command" || name === "wrap")
      this.#commands.set(String(values[0]).toLowerCase(), handler);
    else if (HOST_API.get(name)?.handler?.named) this.#named.set(`${name} ${values[0]}`, handler);
    else this.#timers.set(results[0], handler);
    return results;
  }

  #hear(event: PluginEvent): void {
    const table = Object.assign(event, { data: decodeJson(event.payload) });
    for (const { type, handler } of this.#listeners) {
      if (type === "*" || type === event.type) this.#emitAll(handler(table)[0]);
    }
  }

  #emitAll(events: LuaValue): void {
    if (!events || events === true || (isTable(events) && Object.keys(events).length === 0)) return;
    if (!Array.isArray(events)) throw new Error(EVENTS_SHAPE);
    events.forEach((event, index) => {
      if (!isTable(event)) throw new Error(EVENTS_SHAPE);
      const { stream, type, payload, except_ids } = event as Record<string, LuaValue>;
      try {
        this.#host.call("emit", [stream, type, payload, except_ids]);
      } catch (error) {
        throw new Error(`returned event ${index + 1}: ${messageOf(error)}`);
      }
    });
  }

  #obey(call: CommandCall): void {
    const replies = [...Object.keys(REPLIES), "ask"].map((name) => [name, this.#api[name]]);
    const tell_room: LuaFunction = (text) => {
      if (typeof text !== "string" && typeof text !== "number") {
        throw new ArgumentError(1, "string expected");
      }
      return this.#host.call("tell_room", [call.character.location_id, text]);
    };
    const state = call.state === undefined ? undefined : decodeJson(String(call.state));
    const handler = call.step
      ? this.#handler("on_answer", call.step)
      : this.#commands.get(call.command);
    handler?.({ ...call, state, ...Object.fromEntries(replies), tell_room });
  }

  #runNamed({ handler, name, input }: NamedTask): void {
    const fields = HOST_API.get(handler)?.handler?.receives?.fields ?? {};
    const given = Object.fromEntries(
      Object.entries(input).map(([key, value]) => [key, toLua(fields[key], value)]),
    );
    if (handler !== "provide") {
      this.#handler(handler, name)(given);
      return;
    }
    const [result, reason] = this.#handler(handler, name)({ ...given, refuse: this.#api.refuse });
    // Lua's own way to say no, which also passes on what another call has declined.
    if (!result && typeof reason === "string") this.#host.call("refuse", [reason]);
    else if (result !== undefined) this.#host.call("set_result", [encodeJson(result)]);
  }

  #handler(kind: string, name: string): LuaFunction {
    const handler = this.#named.get(`${kind} ${name}`);
    if (!handler) throw new Error(`it has no handler called "${name}"`);
    return handler;
  }

  #global(name: string): LuaFunction | undefined {
    const value = this.#lua.getGlobal(name);
    if (value === undefined || typeof value === "function") return value;
    throw new Error(`${this.#program.fileName}: ${name} must be a function`);
  }
}
