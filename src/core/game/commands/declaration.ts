import type { PowerName } from "../../world/powers.ts";
import type { Role } from "../../world/roles.ts";

/** What a command is called, who may use it, and its help. */
export interface Declaration {
  /** In lower case. Three letters or more of it will do, if no other command starts with them. */
  readonly name: string;
  /** These give way to an exit or a channel alias of the same name. */
  readonly aliases?: readonly string[];
  /** A sign that needs no space after it, such as `"` for `say`. */
  readonly sign?: string;
  /** Each switch, with what it does. */
  readonly switches?: Readonly<Record<string, string>>;
  /** Abbreviations that meant one switch before others came to start in the same way. */
  readonly shortSwitches?: Readonly<Record<string, string>>;
  /** The least role that may use it. */
  readonly role: Role;
  /** A power that is needed as well as the role. Wizards have them all. */
  readonly power?: PowerName | undefined;
  /**
   * It acts only on the world, so a thing may run it, and a character may be forced to. It has a
   * `prepare` only while a plugin wraps it. Any other command must be typed.
   */
  readonly forcible?: boolean;
  /** It shows the character's own words to others, so a muted character may not use it. */
  readonly speech?: boolean;
  /** Its arguments include a password. They go into no log, span, event or audit entry. */
  readonly secret?: boolean;
  /** Its arguments start after one space, so that any more are kept, as in a line of art. */
  readonly keepsIndent?: boolean;
  /** Its `prepare` is the Core's own work, such as a search, so that time is charged too. */
  readonly searches?: boolean;
  /** It leaves the idle time alone. */
  readonly passive?: boolean;
  /** A trait. The command exists only for those who are near something that has it. */
  readonly near?: string | undefined;
  readonly help: Help;
}

export interface Help {
  /** The heading that it is listed under, such as "Talking". */
  readonly topic: string;
  /** One line for each form. */
  readonly usage: readonly string[];
  /** One sentence. */
  readonly summary: string;
  readonly details?: string;
  readonly example?: string;
}
