import { status, type UntypedServiceImplementation } from "@grpc/grpc-js";
import { ExplainedError } from "../../../platform/errors.ts";
import { StatusError } from "../../../platform/status-error.ts";
import type { Admin } from "../../../protocol/admin.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { unary } from "./calls.ts";

export function adminService(game: Game, admin: Admin): UntypedServiceImplementation {
  const handlers = Object.entries(admin).map(([name, operation]) => [
    name,
    unary<never, unknown>(game, (request) => operation(request).catch(explain)),
  ]);
  return Object.fromEntries(handlers);
}

function explain(error: unknown): never {
  const isForPerson = error instanceof Refusal || error instanceof ExplainedError;
  throw isForPerson ? new StatusError(status.FAILED_PRECONDITION, error.message) : error;
}
