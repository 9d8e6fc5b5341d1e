import { WebSocket } from "ws";
import { CLIENT_MESSAGE, type ClientMessage } from "../../protocol/websocket.ts";

/** Room for the longest line with every character escaped. */
export const MAX_FRAME_BYTES = 512 * 1024;

const CLOSE_REASONS: Record<number, string> = {
  1007: "That frame is not UTF-8.",
  1009: `That frame is too large: the limit is ${MAX_FRAME_BYTES / 1024} KiB.`,
};

/** `ws` closes on a bad frame by itself, with a code alone. This adds the reason. */
export class ExplainingWebSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, reason ?? CLOSE_REASONS[code ?? 0]);
  }
}

export interface Problem {
  readonly problem: string;
  /** The type of the message, if it has a known one. */
  readonly request?: string | undefined;
}

/** A problem never quotes the frame, which may hold a password. */
export function parseFrame(frame: string): ClientMessage | Problem {
  let value: { type?: string };
  try {
    value = JSON.parse(frame);
  } catch {
    return { problem: 'That frame is not JSON. Send, for example, {"type":"line","text":"look"}.' };
  }
  const { data, error } = CLIENT_MESSAGE.safeParse(value);
  if (!error) return data;
  const { path = [], message } = error.issues[0] ?? {};
  if (path.length === 0) return { problem: "A frame must be one JSON object." };
  if (path[0] === "type") return { problem: 'That message has no "type" that this server knows.' };
  return { problem: `Bad "${path.join(".")}". ${message}.`, request: value.type };
}
