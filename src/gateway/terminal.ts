import type { Output } from "./output.ts";
import type { Passage } from "./passage.ts";

/** Whether commands are being carried out. While they are not, they wait. */
export type CoreState = "ready" | "away" | "paused";

export interface SessionStart {
  /** A secret. It resumes the session through any Gateway. */
  readonly sessionId: string;
  readonly characterId: string;
  readonly characterName: string;
  /** Output continues after this number. */
  readonly afterSeq: number;
  /** The highest line number that the session has applied. */
  readonly lastCommand: number;
}

export type CloseCause =
  /** The session is over: the player quit or was booted, or it expired. */
  | "ended"
  /** The session was resumed on another connection. */
  | "moved"
  /** Only the connection is over. Its session, if it has one, can be resumed. */
  | "dropped";

/** One client's connection, as a `Player` uses it. Calls after it has closed must do no harm. */
export interface Terminal {
  /** The player's IP address. */
  readonly address: string;
  /** The highest `Output.seq` known to have reached the player, or 0. */
  readonly seenSeq: number;
  /** The client comes back by itself after a drop, and misses nothing. */
  readonly canResume?: boolean;
  /** While this is set, the game's output waits. The terminal then calls its player's `onRoom`. */
  readonly isFull: boolean;
  show(output: Output): void;
  /** Shows a passage's outputs from `start` up to `end`, which are at least one. */
  showPassage(passage: Passage, start: number, end: number): void;
  /** Asks for a password, which should not be echoed. The next line is the answer. */
  askSecret(prompt: string): void;
  /** Closes the connection, after what has been shown is sent. */
  close(cause: CloseCause): void;
  /** A login or a resume has succeeded. */
  onSession?(start: SessionStart): void;
  /** The value of a view that `Player.watch` asked for. */
  onView?(name: string, json: string): void;
  /** All lines up to this number have been dealt with, and need not be sent again. */
  onDone?(number: number): void;
  onCoreState?(state: CoreState): void;
}
