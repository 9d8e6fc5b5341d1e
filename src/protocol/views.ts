// A view is the current value of something that a client displays. The Core sends it when a
// session starts to watch it and whenever it changes. Views are derived, and never stored.

/** The view `self`. */
export interface SelfView {
  readonly name: string;
  readonly nospoof: boolean;
}

/** Something that a plugin adds to `look`. */
export interface LookSection {
  /** The plugin's name, a dot and its key. */
  readonly name: string;
  /** Styled text. */
  readonly text: string;
}

/** The view `room`. */
export interface RoomView {
  readonly number: number;
  readonly name: string;
  /** Styled text. */
  readonly description: string;
  /** Left out if there are none. */
  readonly sections?: readonly LookSection[];
  readonly exits: readonly {
    number: number;
    name: string;
    aliases: readonly string[];
    to: number;
  }[];
  /** The names of connected characters, the viewer included. A crowd is cut short. */
  readonly characters: readonly string[];
  readonly things: readonly string[];
  /** These three are in the order of the names. The count that ends a long list has no entry. */
  readonly characterIds: readonly string[];
  readonly characterNumbers: readonly number[];
  readonly thingNumbers: readonly number[];
}

/** The view `commands`: the names that the character may use, for completion. */
export type CommandsView = readonly string[];

/** The view `channels`: those that the character is on, in order of name. */
export type ChannelsView = readonly {
  readonly name: string;
  readonly stream: string;
  /** What a line starts with to be said on it. */
  readonly prefix: string;
  /** The character's own short names for it, from `addcom`. */
  readonly aliases: readonly string[];
}[];

/** The view `question`: what a plugin is waiting to hear, if anything. Both are plain text. */
export interface QuestionView {
  readonly text: string;
  readonly choices: readonly string[];
}
