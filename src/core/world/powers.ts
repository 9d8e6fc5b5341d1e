import type { Definition } from "./registry.ts";

/** One part of a wizard's authority, which a wizard can grant on its own. */
export interface Power extends Definition {
  /** Royalty has it without a grant. */
  readonly royal?: boolean;
  /** It only eases building, so it does not make its holder staff. */
  readonly perk?: boolean;
}

export const POWERS = [
  { id: "approve", effect: "May read applications and private profile fields, and approve." },
  { id: "link_anywhere", perk: true, effect: "May link exits and homes to any room." },
  { id: "no_quota", perk: true, effect: "Has no building quota." },
  { id: "notes", effect: "May read and write staff's notes on characters." },
  { id: "open_anywhere", perk: true, effect: "May open an exit from any room." },
  { id: "pages", effect: "May write news and help, and read, lock and purge any page." },
  { id: "pemit_all", royal: true, effect: "May page past havens and page locks." },
  { id: "roster", effect: "May retire characters, offer them, and hand them to new players." },
  { id: "scenes", effect: "May end any scene, and take down a published log. It opens no log." },
  { id: "search", royal: true, effect: "May search the whole world." },
  { id: "see_all", royal: true, effect: "May examine anything, and find anyone." },
  {
    id: "tport_anything",
    aliases: ["tel_anything"],
    royal: true,
    effect: "May teleport anyone and anything, except wizards.",
  },
  {
    id: "tport_anywhere",
    aliases: ["tel_anywhere"],
    royal: true,
    effect: "May teleport to any place.",
  },
  { id: "announce", effect: "May tell everyone something with @wall." },
  { id: "audit", effect: "May read the audit log." },
  { id: "ban", effect: "May ban an account, and lift a ban." },
  { id: "boot", effect: "May disconnect someone." },
  { id: "create_players", effect: "May make characters with @pcreate." },
  { id: "hide", royal: true, effect: "May go dark, and so leave WHO." },
  { id: "mute", effect: "May mute an account, and lift a mute." },
  { id: "notices", effect: "May set the messages of the day, the connect screen and the poll." },
  { id: "reports", effect: "May read and answer reports and appeals." },
  { id: "roles", effect: "May make roles, and pass on the roles and powers that they hold." },
  { id: "sitelock", effect: "May keep out addresses." },
  { id: "whois", effect: "May see an account's characters and addresses." },
] as const satisfies readonly Power[];

/** A plugin's powers start with its name, as in `boards.manage`. */
export type PowerName = (typeof POWERS)[number]["id"] | `${string}.${string}`;
