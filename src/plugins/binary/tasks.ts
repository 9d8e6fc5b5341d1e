// Which call of the Plugin service each of the supervisor's tasks becomes.
import { status } from "@grpc/grpc-js";
import { codeOf } from "../../platform/errors.ts";
import type { CommandCall } from "../../protocol/gen/holomush/plugin/v1/host.ts";
import { PluginService } from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import { HOST_API } from "../api/functions.ts";
import { COMMAND_CALL } from "../api/records.ts";
import type { Supervisor, Task } from "../runtime.ts";
import { type Connection, isUnimplemented } from "./connection.ts";
import { emitReturned } from "./event-messages.ts";
import { camelCase, toMessage } from "./messages.ts";

export interface Request {
  readonly plugin: string;
  readonly requestId: string;
  readonly connection: Connection;
  readonly supervisor: Supervisor;
}

/** Rejects if the handler fails. */
export async function perform(task: Task, request: Request): Promise<void> {
  const { plugin, requestId, connection, supervisor } = request;
  const options = { requestId };
  if (task.kind === "event") {
    const error = emitReturned(await connection.handleEvent(task.event, requestId), supervisor);
    if (error !== undefined) throw new Error(error);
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
    const answer = await connection.call(PluginService.load, load, options).catch((error) => {
      if (!isUnimplemented(error)) throw error;
      supervisor.call("on", { type: "*" });
    });
    connection.streamsEvents = answer?.streamsEvents ?? false;
  } else {
    await connection.call(PluginService.unload, {}, options).catch((error) => {
      if (!isUnimplemented(error)) throw error;
    });
  }
}

/** A handler can answer with these, but they are also what a broken connection looks like. */
export function mayBeDisconnection(error: unknown): boolean {
  const codes: unknown[] = [status.UNAVAILABLE, status.CANCELLED, status.INTERNAL];
  return codes.includes(codeOf(error));
}
