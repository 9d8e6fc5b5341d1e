import type { EntityKind } from "./entity.ts";
import type { Definition } from "./registry.ts";

export interface Flag extends Definition {
  readonly kinds: readonly EntityKind[];
  /** Who may set it, if control is not enough. On a character, `dark` is for staff too. */
  readonly setBy?: "owner" | "wizard" | undefined;
  /** Only staff can tell that it is set. */
  readonly secret?: boolean;
}

export const EVERY_KIND: readonly EntityKind[] = ["room", "exit", "thing", "character"];
const BUILT: readonly EntityKind[] = ["room", "exit", "thing"];

export const FLAGS: readonly Flag[] = [
  { id: "abode", kinds: ["room"], effect: "Anyone may make it a home." },
  {
    id: "ansi",
    aliases: ["color", "colour", "xterm256"],
    kinds: ["character"],
    effect: "Does nothing, since colour is already on. @client changes it.",
  },
  {
    id: "approved",
    kinds: ["character"],
    setBy: "wizard",
    effect: "For locks: all but guests and those who wait for approval. Only +approve gives it.",
  },
  { id: "chown_ok", kinds: BUILT, setBy: "owner", effect: "Anyone may take it over with @chown." },
  { id: "container", kinds: ["thing"], effect: "Things can be put in it." },
  {
    id: "dark",
    kinds: EVERY_KIND,
    effect:
      "It is not listed by look, but still works. A room lists nothing. Staff leave WHO, and come and go unseen.",
  },
  { id: "enter_ok", kinds: ["thing"], effect: "People can go inside it." },
  {
    id: "floating",
    kinds: ["room"],
    effect: 'It needs no way in, so "@search unlinked" skips it.',
  },
  { id: "haven", kinds: ["character"], effect: "You refuse all pages and @pemits." },
  { id: "jump_ok", kinds: ["room"], effect: "Any player may teleport there." },
  {
    id: "keepalive",
    kinds: ["character"],
    effect: "Does nothing, since connections are always kept alive.",
  },
  { id: "link_ok", kinds: ["room"], effect: "Any builder may link an exit to it." },
  {
    id: "no_command",
    aliases: ["nocommand"],
    kinds: EVERY_KIND,
    effect: "Does nothing, since attributes hold no commands.",
  },
  { id: "nospoof", kinds: ["character"], effect: "You are told who is behind free text." },
  { id: "open_ok", kinds: ["room"], effect: "Any builder may open an exit from it." },
  { id: "parent_ok", kinds: BUILT, effect: "Anyone may make it a parent." },
  { id: "quiet", kinds: EVERY_KIND, effect: "Its owner is not told when something is set on it." },
  {
    id: "royalty",
    kinds: ["character"],
    setBy: "wizard",
    effect: "Staff who may see everything and teleport anything, but change only their own.",
  },
  { id: "safe", kinds: BUILT, setBy: "owner", effect: "It cannot be destroyed or wiped." },
  {
    id: "suspect",
    kinds: ["character"],
    setBy: "wizard",
    secret: true,
    effect: "Their logins, logouts and new names go in the audit log. Only staff see this flag.",
  },
  {
    id: "transparent",
    kinds: ["room", "exit"],
    effect: "A look at the exit shows the room beyond. A room says where its exits lead.",
  },
  {
    id: "unfindable",
    kinds: ["room", "character"],
    effect: "Only staff can find you, or anyone in the room, with @whereis, +where or +who.",
  },
  { id: "visual", kinds: EVERY_KIND, effect: "Anyone may examine it." },
];
