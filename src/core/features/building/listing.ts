/** More than all the attributes of anything but a wizard's, with the commands that set them. */
const MAX_LISTING_BYTES = 384 * 1024;

/** The lines for as many of the items as fit in one reply. It stops asking once they do not. */
export function fitted<T>(items: readonly T[], lineOf: (item: T) => string): string[] {
  const lines: string[] = [];
  let bytes = 0;
  for (const item of items) {
    const line = lineOf(item);
    bytes += Buffer.byteLength(line) + 1;
    if (bytes > MAX_LISTING_BYTES) break;
    lines.push(line);
  }
  return lines;
}

/** As in `Contents: Box, Bell`, or no line if there are no items. */
export function listLine(title: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${title}: ${items.join(", ")}`] : [];
}

/** As in `Basic`. */
export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
