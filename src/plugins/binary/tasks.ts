// Which call of the Plugin service each of the supervisor's tasks becomes.

import { BinaryReader } from "@bufbuild/protobuf/wire";
import { status } from "@grpc/grpc-js";
import { codeOf, messageOf } from "../../platform/errors.ts";
import type { CommandCall, Event } from "../../protocol/gen/holomush/plugin/v1/host.ts";
import {
  HandleEventResponse,
  PluginService,
} from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import { HOST_API } from "../api/functions.ts";
import { COMMAND_CALL, EVENT } from "../api/records.ts";
import { MAX_EFFECTS_PER_HANDLER } from "../limits.ts";
import type { Supervisor, Task } from "../runtime.ts";
import { type Connection, isUnimplemented } from "./connection.ts";
import { camelCase, toMessage } from "./messages.ts";

export interface Request {
  readonly plugin: string;
  readonly requestId: string;
  readonly connection: Connection;
  readonly supervisor: Supervisor;
}

/** Counts first, since decoding a million empty events would hold up the game. */
const HANDLE_EVENT = {
  ...PluginService.handleEvent,
  responseDeserialize(bytes: Buffer): HandleEventResponse | "too many" {
    const reader = new BinaryReader(bytes);
    for (let count = 0; reader.pos < reader.len; count++) {
      if (count === MAX_EFFECTS_PER_HANDLER) return "too many";
      const [field, wireType] = reader.tag();
      reader.skip(wireType, field);
    }
    return HandleEventResponse.decode(bytes);
  },
};

/** Rejects if the handler fails. */
export async function perform(task: Task, request: Request): Promise<void> {
  const { plugin, requestId, connection, supervisor } = request;
  const options = { requestId };
  if (task.kind === "event") {
    await hear(toMessage(EVENT.fields, task.event) as unknown as Event, request);
  } else if (task.kind === "command") {
    const call = toMessage(COMMAND_CALL.fields, task.call) as unknown as CommandCall;
    await connection.call(PluginService.handleCommand, { call }, options);
  } else if (task.kind === "timer") {
    await connection.call(PluginService.handleTimer, { timer: task.timer }, options);
  } else if (task.kind === "named") {
    const input = toMessage(
      HOST_API.get(task.handler)?.handler?.receives?.fields ?? {},
      task.input,
    );
    const named = { name: task.name, [camelCase(task.handler)]: input };
    await connection.call(PluginService.handleNamed, named, options);
  } else if (task.kind === "load") {
    const load = { name: plugin, config: JSON.stringify(task.config) };
    await connection.call(PluginService.load, load, options).catch((error) => {
      if (!isUnimplemented(error)) throw error;
      supervisor.call("on", { type: "*" });
    });
  } else {
    await connection.call(PluginService.unload, {}, options).catch((error) => {
      if (!isUnimplemented(error)) throw error;
    });
  }
}

async function hear(event: Event, { requestId, connection, supervisor }: Request): Promise<void> {
  const answer = await connection.call(HANDLE_EVENT, { event }, { requestId });
  if (answer === "too many") throw new Error(`it returned over ${MAX_EFFECTS_PER_HANDLER} events`);
  answer.emitEvents.forEach(({ stream, type, payload }, index) => {
    try {
      supervisor.call("emit", { stream, type, payload: payload || undefined });
    } catch (error) {
      throw new Error(`returned event ${index + 1}: ${messageOf(error)}`);
    }
  });
}

/** A handler can answer with these, but they are also what a broken connection looks like. */
export function mayBeDisconnection(error: unknown): boolean {
  const codes: unknown[] = [status.UNAVAILABLE, status.CANCELLED, status.INTERNAL];
  return codes.includes(codeOf(error));
}
