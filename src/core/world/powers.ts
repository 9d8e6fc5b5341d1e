import type { Definition } from "./registry.ts";

/** One part of a wizard's authority, which a wizard can grant on its own. */
export interface Power extends Definition {
  /** Royalty has it without a grant. */
  readonly royal?: boolean;
}

export const POWERS = [
  { id: "approve", effect: "May read applications and private profile fields, and approve." },
  { id: "link_anywhere", effect: "May link exits and homes to any room." },
  { id: "no_quota", effect: "Has no building quota." },
  { id: "notes", effect: "May read and write staff's notes on characters." },
  { id: "open_anywhere", effect: "May open an exit from any room." },
  { id: "pemit_all", royal: true, effect: "May page past havens and page locks." },
  { id: "roster", effect: "May retire characters, offer them, and hand them to new players." },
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
] as const satisfies readonly Power[];

export type PowerName = (typeof POWERS)[number]["id"];
