// A scene's record, and what follows from it alone.
import { type Access, MAX_DIGITS } from "../../../protocol/scenes/inputs.ts";

export const MAX_PARTICIPANTS = 200;

export interface Scene {
  /** Its number, as text. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly tags: readonly string[];
  readonly warnings: string;
  readonly date: string;
  readonly access: Access;
  readonly ownerId: string;
  readonly roomId: string;
  /** As it was at the start. */
  readonly roomName: string;
  /** The room was made for the scene, and goes when that ends. */
  readonly isTemporary: boolean;
  readonly startedMs: number;
  /** When it was started, restarted or last added to. */
  readonly activeMs: number;
  readonly endedMs?: number | undefined;
  /** The number of its last line. */
  readonly lines: number;
  readonly bytes: number;
  /** It rises with each change that others can see, and orders the events of the scene's life. */
  readonly revision: number;
  /** The revision at which a line was last undone or replaced. */
  readonly editedAt: number;
  /** Its writers have been asked to publish it since it ended. */
  readonly isAsked?: boolean | undefined;
  readonly parts: readonly Part[];
  readonly invitedIds: readonly string[];
}

/** A character's place in a scene. It outlives the character, to credit it. */
export interface Part {
  readonly characterId: string;
  /** As it was last known. */
  readonly name: string;
  readonly role: "member" | "watcher";
  /** The revision at which it first joined. */
  readonly joinedAt: number;
  /** The revision at which it joined, acted or was skipped. The lowest is next. */
  readonly turnAt: number;
  /** Whether it has had a turn, even one that it passed. */
  readonly hadTurn?: boolean | undefined;
  readonly actedMs?: number | undefined;
  /** How many lines it has in the log, not counting undone ones. */
  readonly written: number;
  readonly bytes: number;
  /** It has seen every line up to this one. */
  readonly readThrough: number;
  readonly unread: number;
  /** The scene as it was when the character left, if it went on. Nothing later is shown to it. */
  readonly left?: (Pick<Scene, "lines" | "revision" | "title"> & { byForce: boolean }) | undefined;
  /** It has given up the log, or has been deleted. */
  readonly isForgotten?: boolean | undefined;
  readonly agreesToPublish?: boolean | undefined;
  /** Where it was before it went to the temporary room. */
  readonly cameFromId?: string | undefined;
}

export const padded = (number: number | string): string => `${number}`.padStart(MAX_DIGITS, "0");

export const isRunning = (scene: Scene): boolean => scene.endedMs === undefined;

export function partOf(scene: Scene, characterId: string | undefined): Part | undefined {
  return scene.parts.find((part) => part.characterId === characterId);
}

/** It follows the whole scene, as a member or a watcher. */
export const isInside = (part: Part): boolean => !part.left && !part.isForgotten;

export const isMember = (part: Part | undefined): boolean =>
  part?.role === "member" && isInside(part);

export const writersOf = (scene: Scene): Part[] => scene.parts.filter(({ written }) => written > 0);

export function isPublished(scene: Scene): boolean {
  const writers = writersOf(scene);
  return !isRunning(scene) && writers.length > 0 && writers.every((part) => part.agreesToPublish);
}

/** Who is next comes first: those who have had no turn, and then whoever has waited longest. */
export function poseOrder(scene: Scene): Part[] {
  if (!isRunning(scene)) return [];
  return scene.parts
    .filter(isMember)
    .sort((a, b) => Number(!!a.hadTurn) - Number(!!b.hadTurn) || a.turnAt - b.turnAt);
}

/** Whether the character may end the scene, or restart it, without being staff. */
export function hasSay(scene: Scene, characterId: string): boolean {
  const part = partOf(scene, characterId);
  return isMember(part) && (scene.ownerId === characterId || part?.actedMs !== undefined);
}

export function withPart(scene: Scene, characterId: string, changes: Partial<Part>): Scene {
  const parts = scene.parts.map((part) =>
    part.characterId === characterId ? { ...part, ...changes } : part,
  );
  return { ...scene, parts };
}

export function withoutAgreement(scene: Scene): Scene {
  return { ...scene, parts: scene.parts.map((part) => ({ ...part, agreesToPublish: undefined })) };
}
