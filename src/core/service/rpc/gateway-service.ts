import { status } from "@grpc/grpc-js";
import { messageOf } from "../../../platform/errors.ts";
import { StatusError } from "../../../platform/status-error.ts";
import { describeEvent } from "../../../protocol/describe-event.ts";
import {
  GatewayBatch,
  type GatewayServer,
  GatewayService,
} from "../../../protocol/gen/holomush/gateway/v1/gateway.js";
import { EVERYONE, streamMatcher } from "../../../protocol/streams.ts";
import { searchHeard } from "../../engine/events/history.ts";
import { requestReset } from "../../features/email/notices.ts";
import { register } from "../../game/accounts/login.ts";
import type { Game } from "../../game/game.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { GatewayCertificates } from "../admin/gateway-certificates.ts";
import { answerLogin } from "./auth-response.ts";
import { requireSession, requireStore, unary } from "./calls.ts";
import { Fallback } from "./fallback.ts";
import { HistoryTurns } from "./history-turns.ts";
import type { Links } from "./links.ts";

const MAX_HISTORY_PAGE = 200;
const HISTORY_PAGE_BYTES = 128 * 1024;

/**
 * A batch that cannot be decoded reaches its link as an error. Left to the library, the call would
 * end under the link's next write, and the Gateway would never get the status.
 */
export const GATEWAY_METHODS = {
  ...GatewayService,
  link: {
    ...GatewayService.link,
    requestDeserialize(bytes: Buffer): GatewayBatch | StatusError {
      try {
        return GatewayBatch.decode(bytes);
      } catch (error) {
        return new StatusError(status.INTERNAL, `Cannot read a batch: ${messageOf(error)}`);
      }
    },
  },
};

export function gatewayService(
  game: Game,
  links: Links,
  certificates: GatewayCertificates,
): GatewayServer {
  const turns = new HistoryTurns();
  return {
    createAccount: unary(game, (request, _call, trace) =>
      answerLogin(game, request, trace, () => register(game, request)),
    ),

    requestPasswordReset: unary(game, async ({ name }) => {
      requireStore(game);
      const message = game.transact(() => requestReset(game, name));
      await game.journal.durable();
      return { message };
    }),

    link: (call) => links.accept(call),

    readHistory: unary(game, async ({ sessionId, beforeSeq, limit, streams }, call) => {
      const { characterId } = requireSession(game, sessionId);
      const { durableSeq } = game.journal;
      const isWanted = streams.length > 0 ? streamMatcher(streams) : () => true;
      const query = {
        afterSeq: 0,
        throughSeq: beforeSeq > 0 ? Math.min(beforeSeq - 1, durableSeq) : durableSeq,
        limit: Math.min(limit || MAX_HISTORY_PAGE, MAX_HISTORY_PAGE),
        maxBytes: HISTORY_PAGE_BYTES,
        audiences: (audience: string) => audience === EVERYONE || isWanted(audience),
      };
      const search = (): Promise<LoggedEvent[]> =>
        searchHeard(game.store, characterId, query, (event) => {
          const viewer = { isActor: event.actorId === characterId, nospoof: false };
          return isWanted(event.stream) && describeEvent(event, viewer) !== undefined;
        });
      const payer = links.payerOf(sessionId);
      const events = await (payer ? turns.take(payer, call, search) : search());
      return { events: [...new Fallback(call.metadata).apply(events, characterId)] };
    }),

    renewCertificate: unary(game, async (_request, call) => {
      const peer = call.getAuthContext().sslPeerCertificate;
      if (peer?.subject.OU === "gateway") return { certificate: await certificates.renew(peer) };
      throw new StatusError(status.PERMISSION_DENIED, "This needs a Gateway's certificate.");
    }),
  };
}
