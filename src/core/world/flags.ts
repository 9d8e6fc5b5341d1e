import { didYouMean } from "../../platform/suggest.ts";
import { Refusal } from "../engine/refusal.ts";
import type { EntityKind } from "./entity.ts";

interface Flag {
  readonly kinds: readonly EntityKind[];
  readonly effect: string;
}

export const FLAGS: ReadonlyMap<string, Flag> = new Map(
  Object.entries<Flag>({
    abode: { kinds: ["room"], effect: "Anyone may make it a home." },
    chown_ok: { kinds: ["room", "exit", "thing"], effect: "Anyone may take it over with @chown." },
    container: { kinds: ["thing"], effect: "Things can be put in it." },
    dark: { kinds: ["exit", "thing"], effect: "It is not listed by look, but still works." },
    jump_ok: { kinds: ["room"], effect: "Any player may teleport there." },
    link_ok: { kinds: ["room"], effect: "Any builder may link an exit to it." },
    nospoof: { kinds: ["character"], effect: "You are told who is behind free text." },
    open_ok: { kinds: ["room"], effect: "Any builder may open an exit from it." },
    visual: { kinds: ["room", "exit", "thing", "character"], effect: "Anyone may examine it." },
  }),
);

export function unknownFlag(name: string): Refusal {
  return new Refusal(`There is no flag called "${name}".${didYouMean(name, FLAGS.keys())}`);
}
