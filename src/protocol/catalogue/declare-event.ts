import * as z from "zod";

/** What every wording may use, read from the event in a way that a plugin's payload cannot forge. */
export interface Line {
  readonly isActor: boolean;
  /** Who acted. A plugin is always named as itself, whatever its payload claims. */
  readonly name: string;
  /** What was said, as styled text. */
  readonly words: string;
  /** The name and the words joined, as in `Al waves.` */
  readonly action: string;
  /** Whether a page, whisper or out-of-character line is a pose. */
  readonly isPose: boolean;
  readonly to: readonly string[];
  /** As in `<Public> `, or "" if the event is not on a channel. */
  readonly label: string;
  /** What the speaker has chosen to put before its name on a channel, or "". */
  readonly title: string;
  /** The character behind a thing's words, or behind forced ones, or "". */
  readonly behind: string;
}

export type StreamKind = "location" | "character" | "channel" | "global" | "audit";

/** All that is known of one type of event. */
export interface EventDeclaration<Fields extends z.ZodRawShape = z.ZodRawShape> {
  /** For the docs: when it happens, in Markdown. */
  readonly when: string;
  readonly streams: readonly StreamKind[];
  /** The payload's type and docs. Only tests check a payload against it as the game runs. */
  readonly fields: Fields;
  /** Its words do not say who wrote them, so `nospoof` does. */
  readonly freeText?: boolean;
  /**
   * Styled text, without the channel's label, or `undefined` to show this viewer nothing. With no
   * wording, the event is only for programs.
   */
  wording?(line: Line, payload: FieldValues<Fields>): string | undefined;
}

export type FieldValues<Fields extends z.ZodRawShape> = z.input<z.ZodObject<Fields>>;

/** Infers the payload's type from the fields. */
export function declareEvent<Fields extends z.ZodRawShape>(
  declaration: EventDeclaration<Fields>,
): EventDeclaration<Fields> {
  return declaration;
}

/** A string field, with its meaning for the docs. */
export const textField = (meaning: string): z.ZodString => z.string().describe(meaning);

export const CHARACTER_NAME = textField("The actor's name at the time.");

/** A wording for what the actor need not be told, as in `Al has arrived.` */
export function toOthers(action: string): (line: Line) => string | undefined {
  return ({ name, isActor }) => (isActor ? undefined : `${name} ${action}`);
}
