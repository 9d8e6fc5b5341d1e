import type { Block, Table } from "./gen/holomush/gateway/v1/gateway.js";
import { plainText } from "./markup.ts";
import { textWidth } from "./text-width.ts";

export type { Block, Table };

export const text = (styled: string): Block => ({ text: styled, table: undefined });

export const heading = (styled: string): Block => ({ heading: styled, table: undefined });

export function table(columns: string[], rows: string[][]): Block {
  return { table: { columns, rows: rows.map((cells) => ({ cells })) } };
}

/** Counted for each text and cell, so that many empty ones have a size too. */
const BYTES_PER_PIECE = 8;

export function bytesOfLine(pieces: readonly string[]): number {
  return pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece) + BYTES_PER_PIECE, 0);
}

export function bytesOfBlocks(blocks: readonly Block[]): number {
  let bytes = 0;
  for (const { table, heading, text } of blocks) {
    bytes += bytesOfLine(table?.columns ?? [heading ?? text ?? ""]);
    for (const { cells } of table?.rows ?? []) bytes += bytesOfLine(cells);
  }
  return bytes;
}

/** Lays blocks out with no colour and no limit on width. */
export function blocksToPlainText(blocks: readonly Block[]): string {
  return blocks
    .map((block) =>
      block.table ? align(block.table) : plainText(block.heading ?? block.text ?? ""),
    )
    .join("\n");
}

function align({ columns, rows }: Table): string {
  const lines = [columns, ...rows.map((row) => row.cells)].map((cells) => cells.map(plainText));
  const widths = columns.map((_, column) =>
    lines.reduce((widest, cells) => Math.max(widest, textWidth(cells[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell + " ".repeat(Math.max(0, (widths[column] ?? 0) - textWidth(cell)));
  return lines.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
}
