/** A connected character, as one reader may know of it. */
export interface OnlineCharacter {
  readonly id: string;
  readonly name: string;
  readonly onForMs: number;
  readonly idleMs: number;
  /** Styled text. */
  readonly doing: string;
  readonly isAfk: boolean;
  /** Absent if the reader may not find the character. */
  readonly place?: { readonly id: string; readonly name: string } | undefined;
}

/** The output of `finding.who`. */
export interface WhoIsOn {
  /** The first 1,000 by name. */
  readonly characters: readonly OnlineCharacter[];
  readonly total: number;
}
