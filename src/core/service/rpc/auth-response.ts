import type {
  AuthResponse,
  RequestMeta,
  ResponseMeta,
} from "../../../protocol/gen/holomush/core/v1/core.js";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Session } from "../../game/sessions/sessions.ts";
import { type CallTrace, requireStore } from "./calls.ts";

export function echo(meta: RequestMeta | undefined): ResponseMeta {
  return { requestId: meta?.requestId ?? "", timestamp: new Date() };
}

/** Makes a login attempt, and words its result once that is durable. */
export async function answerLogin(
  game: Game,
  { meta, address }: { meta?: RequestMeta | undefined; address: string },
  trace: CallTrace,
  attempt: () => Promise<Session>,
): Promise<AuthResponse> {
  requireStore(game);
  const entry = { ...trace.ids, address };
  try {
    const { id: sessionId, characterId } = await attempt();
    const characterName = game.world.entities.require(characterId).name;
    await game.journal.durable();
    game.log.info({ ...entry, character: characterName }, "Logged in.");
    return { meta: echo(meta), success: true, sessionId, characterId, characterName, error: "" };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The name stays out of the log, because people type their password in its place.
    game.log.info(entry, "Refused a login.");
    const nobody = { sessionId: "", characterId: "", characterName: "" };
    return {
      meta: echo(meta),
      success: false,
      ...nobody,
      error: error.code,
      errorDetail: error.message,
    };
  }
}
