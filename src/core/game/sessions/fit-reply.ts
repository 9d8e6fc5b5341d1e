import { type Block, bytesOfBlocks, bytesOfLine, text } from "../../../protocol/blocks.ts";

/** Room for a `WHO` that lists a full Gateway. */
export const MAX_REPLY_BYTES = 2 * 1024 * 1024;

const CUT = text("The rest is not shown: a reply can have at most 2 MiB.");

/** Cuts a reply that is too long, and says so at its end. */
export function fitReply(blocks: Block[]): { blocks: Block[]; bytes: number } {
  const bytes = bytesOfBlocks(blocks);
  if (bytes <= MAX_REPLY_BYTES) return { blocks, bytes };
  const kept: Block[] = [];
  let room = MAX_REPLY_BYTES - bytesOfBlocks([CUT]);
  for (const block of blocks) {
    const size = bytesOfBlocks([block]);
    if (size > room) {
      kept.push(...startOf(block, room));
      break;
    }
    kept.push(block);
    room -= size;
  }
  kept.push(CUT);
  return { blocks: kept, bytes: bytesOfBlocks(kept) };
}

/** The rows or characters of a block that fit, if any do. */
function startOf({ table, heading, text: styled = heading ?? "" }: Block, room: number): Block[] {
  if (!table) {
    const { read } = new TextEncoder().encodeInto(
      styled,
      new Uint8Array(Math.max(0, room - bytesOfLine([""]))),
    );
    return read > 0 ? [text(styled.slice(0, read))] : [];
  }
  let used = bytesOfLine(table.columns);
  const count = table.rows.findIndex(({ cells }) => {
    used += bytesOfLine(cells);
    return used > room;
  });
  return count > 0 ? [{ table: { ...table, rows: table.rows.slice(0, count) } }] : [];
}
