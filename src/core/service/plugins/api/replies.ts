import type { Implementation, REPLIES } from "../../../../plugins/api/functions.ts";
import { KIB, MAX_PAYLOAD_BYTES } from "../../../../plugins/limits.ts";
import { type Block, heading, table, text } from "../../../../protocol/blocks.ts";
import { MAX_LINE_BYTES } from "../../../../protocol/events.ts";
import { expandCodes, plainText, withoutControls } from "../../../../protocol/markup.ts";
import type { HostContext } from "../host-context.ts";

const MAX_COLUMNS = 20;

const styled = (typed: string): string => expandCodes(withoutControls(typed));

export const replies: Implementation<typeof REPLIES, HostContext> = {
  reply: (context, args) => answer(context, text(styled(args.text))),
  reply_heading: (context, args) => answer(context, heading(styled(args.text))),

  reply_table(context, { columns, rows }) {
    if (columns.length === 0 || columns.length > MAX_COLUMNS) {
      throw new Error(`a table has 1 to ${MAX_COLUMNS} columns`);
    }
    if (rows.some((row) => row.length > columns.length)) {
      throw new Error("a row has more cells than there are columns");
    }
    const cells = (row: readonly string[]): string[] =>
      columns.map((_, column) => styled(row[column] ?? "").replace(/[\n\t]/g, " "));
    answer(context, table(cells(columns), rows.map(cells)));
  },

  proceed(context, { args }) {
    if (!context.caller.isWrapper) {
      throw new Error("only a wrapper can call this, and not a command or an answer's step");
    }
    if (args !== undefined && Buffer.byteLength(args) > MAX_LINE_BYTES) {
      throw new Error(`args has at most ${MAX_LINE_BYTES / KIB} KiB`);
    }
    context.proceeding = { args: args && withoutControls(args).trim() };
  },

  refuse(context, args) {
    if (!context.caller.isCalled) checkIsCommand(context);
    context.refusal = plainText(styled(args.text.slice(0, 4 * KIB))) || "That cannot be done.";
  },
};

/** All of a command's answer goes to the player in one piece, so it is bounded as one. */
export function answer(context: HostContext, block: Block): void {
  checkIsCommand(context);
  const length = Buffer.byteLength(JSON.stringify(block));
  if (context.outputBytes + length > MAX_PAYLOAD_BYTES) {
    throw new Error(`a command's whole answer has at most ${MAX_PAYLOAD_BYTES / KIB} KiB`);
  }
  context.spend(length);
  context.outputBytes += length;
  context.output.push(block);
}

function checkIsCommand({ caller }: HostContext): void {
  if (!caller.isCommand) throw new Error("only a command's handler has a caller to answer");
}
