// The websocket protocol. A client's frame is one JSON object, and a server's is an array of them.
import * as z from "zod";
import type { Span } from "./markup.ts";

export const VERSION = 1;
export const SUBPROTOCOL = `holomush.v${VERSION}`;

const seq = z.int().min(0);
const word = z.string().max(1024);
const acceptedTerms = z.uint32().optional();

export const CLIENT_MESSAGE = z.discriminatedUnion("type", [
  z.object({ type: z.literal("line"), text: z.string(), number: z.int32().min(1).optional() }),
  z.object({ type: z.literal(["connect", "create"]), name: word, password: word, acceptedTerms }),
  z.object({ type: z.literal("guest"), acceptedTerms }),
  z.object({ type: z.literal("forgot"), name: word }),
  z.object({ type: z.literal("resume"), session: word, after: seq.default(0) }),
  z.object({ type: z.literal("ack"), seq }),
  z.object({ type: z.literal("watch"), views: z.array(z.string().max(64)).max(16) }),
  z.object({
    type: z.literal("history"),
    before: seq.default(0),
    limit: z.int().min(1).max(200).default(50),
    streams: z.array(z.string().max(128)).max(16).default([]),
  }),
  z.object({ type: z.literal("ping") }),
]);

export type ClientMessage = z.output<typeof CLIENT_MESSAGE>;

export type RichBlock =
  | { readonly type: "text" | "heading"; readonly spans: readonly Span[] }
  | {
      readonly type: "table";
      readonly columns: readonly (readonly Span[])[];
      readonly rows: readonly (readonly (readonly Span[])[])[];
    };

export interface RichText {
  readonly text: string;
  /** The same with its colours, headings and tables. Left out if it has none. */
  readonly blocks?: readonly RichBlock[] | undefined;
}

export interface EventInfo {
  readonly type: string;
  readonly stream: string;
  readonly timeMs: number;
  /** The id and name of the character who acted. Left out for plugins, the system and free text. */
  readonly actorId?: string | undefined;
  readonly actorName?: string | undefined;
  /** The channel's name, with its capitals. */
  readonly channel?: string | undefined;
  /** The names that a page or a whisper went to. */
  readonly to?: readonly string[] | undefined;
  /** Their ids, in the same order. `page #<id> #<id>=…` reaches them, whatever they are called now. */
  readonly toIds?: readonly string[] | undefined;
}

export interface OutputMessage extends RichText {
  readonly type: "output";
  /** Rises, with gaps. 0 for the Gateway's own notices, which are never replayed. */
  readonly seq: number;
  readonly event?: EventInfo | undefined;
  /** Set if `text` starts with a file, between `--- Begin name ---` and `--- End name ---`. */
  readonly fileName?: string | undefined;
}

export interface StatusMessage {
  readonly type: "status";
  readonly state: "ready" | "away" | "paused";
  /** `null` until the Gateway has first reached the Core. */
  readonly game: {
    readonly name: string;
    readonly welcome: RichText;
    readonly players: number;
    readonly canCreate: boolean;
    readonly canVisit: boolean;
    /** The terms of service, if there are any. */
    readonly terms?: (RichText & { readonly version: number }) | undefined;
  } | null;
}

export interface SessionMessage {
  readonly type: "session";
  /** A secret. */
  readonly session: string;
  readonly characterId: string;
  readonly characterName: string;
  readonly after: number;
  readonly done: number;
}

export type ServerMessage =
  | {
      readonly type: "hello";
      readonly version: number;
      readonly maxLineBytes: number;
      /** Changes whenever the web client that this Gateway serves does. */
      readonly client?: string;
    }
  | StatusMessage
  | SessionMessage
  | OutputMessage
  | { readonly type: "prompt"; readonly text: string; readonly secret: true }
  | { readonly type: "forgot"; readonly text: string }
  | { readonly type: "done"; readonly number: number }
  | { readonly type: "view"; readonly name: string; readonly value: unknown }
  | { readonly type: "history"; readonly outputs: readonly OutputMessage[] }
  | { readonly type: "error"; readonly request?: string | undefined; readonly text: string }
  | { readonly type: "closed"; readonly cause: "ended" | "moved" | "dropped" }
  | { readonly type: "pong" };
