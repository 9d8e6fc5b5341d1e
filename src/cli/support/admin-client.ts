import { Client, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { readIdentity } from "../../platform/certificates/identity.ts";
import { coreChannel } from "../../platform/core-channel.ts";
import { ExplainedError } from "../../platform/errors.ts";
import type { Admin } from "../../protocol/admin.ts";
import { AdminService } from "../../protocol/gen/holomush/admin/v1/admin.js";
import { CommandError, NOT_RUNNING } from "./command-error.ts";

const QUESTION_TIMEOUT_MS = 15_000;
const CHANGE_TIMEOUT_MS = 60_000;

/** The Core went away after the request was sent, so it may or may not have acted. */
export class InterruptedError extends ExplainedError {
  constructor() {
    super("The Core went away before it answered", "Check whether the change was made.");
  }
}

/** Each call has a connection of its own, so there is nothing to close, and a restart is no trouble. */
export function adminClient(address: string, certs: string): Admin {
  const identity = readIdentity(certs, "admin");
  const call = (name: keyof Admin, request: never): Promise<unknown> => {
    const { path, requestSerialize, responseDeserialize } = AdminService[name];
    const client = new Client(address, ...coreChannel(identity, identity.gameId));
    const timeoutMs = /^(get|list|locate)/.test(name) ? QUESTION_TIMEOUT_MS : CHANGE_TIMEOUT_MS;
    return new Promise((resolve, reject) =>
      client.makeUnaryRequest<never, unknown>(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        new Metadata(),
        { deadline: Date.now() + timeoutMs },
        (error, response) => (error ? reject(explain(error, address)) : resolve(response)),
      ),
    ).finally(() => client.close());
  };
  const names = Object.keys(AdminService) as (keyof Admin)[];
  return Object.fromEntries(
    names.map((name) => [name, (request: never) => call(name, request)]),
  ) as Admin;
}

function explain({ code, details }: ServiceError, address: string): Error {
  const core = `The Core at ${address}`;
  const [, cause] =
    /Last error: (?:Error: )?(.*?)(?:\.? Resolution note:| \(\d{4}-|$)/s.exec(details) ?? [];
  if (code === status.DEADLINE_EXCEEDED) {
    return new ExplainedError(`${core} does not answer`, "See its log.");
  }
  if (code === status.UNIMPLEMENTED) {
    return new ExplainedError(`${core} is an older release`, "Run holomush restart.");
  }
  if (code !== status.UNAVAILABLE && code !== status.CANCELLED) return new CommandError(details);
  if (details.includes("ECONNREFUSED")) {
    return new CommandError(`The game is not running at ${address}.`, NOT_RUNNING);
  }
  if (cause === undefined && !details.includes("resol")) return new InterruptedError();
  return new ExplainedError(
    `Cannot talk to the Core at ${address}: ${cause ?? details}`,
    "Check that it is this game's, and run holomush doctor.",
  );
}
