import type { Block } from "../../../protocol/blocks.ts";
import type { Context } from "../../game/commands/command.ts";

/** What a command over an operation prepares: it makes any change, and gives the reply. */
export type Wording = () => (string | Block)[];

export function replyWith({ reply }: Context, wording: Wording): void {
  reply(...wording());
}
