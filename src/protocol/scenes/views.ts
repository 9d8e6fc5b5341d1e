// What the `scenes.*` queries and mutations give. Text is plain unless it is said to be styled.
import type { Access } from "./inputs.ts";

export interface Person {
  /** Absent once the character has been deleted. */
  readonly id?: string | undefined;
  readonly name: string;
}

/** A scene as one viewer may know it. Someone who has left knows it as it was then. */
export interface SceneCard {
  readonly number: number;
  readonly title: string;
  readonly summary: string;
  readonly tags: readonly string[];
  readonly warnings: string;
  readonly date: string;
  readonly roomName: string;
  readonly startedMs: number;
  readonly status: "running" | "left" | "ended" | "published";
  /** Its members, past and present. The public is told only of those who wrote. */
  readonly cast: readonly Person[];
  /** The viewer's place in it. */
  readonly role?: "member" | "watcher" | "invited" | undefined;
  readonly unread: number;
  /** Whose turn it is, while it runs. */
  readonly next?: Person | undefined;
}

export interface Turn extends Person {
  readonly actedMs?: number | undefined;
  /** Connected, and in the scene's room. */
  readonly isHere: boolean;
}

/** What those who are in a scene know of it. */
export interface SceneInside {
  readonly owner?: Person | undefined;
  readonly access: Access;
  readonly hasTemporaryRoom: boolean;
  /** Whoever is next comes first. It is empty once the scene has ended. */
  readonly order: readonly Turn[];
  readonly watchers: readonly Person[];
  readonly invited: readonly Person[];
  /** The writers who have not agreed to publish. */
  readonly yetToAgree: readonly Person[];
  /** The viewer has seen every line up to this one. */
  readonly readThrough: number;
  readonly mayEnd: boolean;
  readonly mayManage: boolean;
}

export interface SceneView extends SceneCard {
  /** It rises with each change that the viewer may see. */
  readonly revision: number;
  /** How many lines the viewer may read. A scene from the first release does not say. */
  readonly lines?: number | undefined;
  readonly inside?: SceneInside | undefined;
}

export type LineForm = "say" | "pose" | "semipose" | "emit" | "roll";

export interface LineView {
  /** It rises through the log. */
  readonly number: number;
  readonly timeMs: number;
  readonly form: LineForm;
  /** Styled, and whole: `Al says, "Hi."` or, for a line that is gone, a note of that. */
  readonly text: string;
  /** The character behind it. A plugin's own line has none. */
  readonly writer?: Person | undefined;
  /** The plugin that made it, if one did. */
  readonly plugin?: string | undefined;
  readonly change?: "replaced" | "undone" | undefined;
  /** Its styled words alone, if the viewer may replace them. */
  readonly editable?: string | undefined;
}

export interface LogPage {
  readonly scene: SceneView;
  readonly lines: readonly LineView[];
  /** The `after` of the next page, if there is one. */
  readonly next?: number | undefined;
}

export interface SceneUpdate extends LogPage {
  /** An earlier line has been undone or replaced, so the log should be read again. */
  readonly isEdited: boolean;
}

export interface SceneList {
  /** Newest first. */
  readonly scenes: readonly SceneCard[];
  /** The `before` of the next page, if there may be one. */
  readonly next?: number | undefined;
}
