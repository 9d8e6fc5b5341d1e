/** As in `2031-04-09`, in UTC. */
export const dateOf = (ms: number): string => new Date(ms).toISOString().slice(0, 10);

/** As in `1 message` or `2 messages`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Of one `recall`, or one part of a scene's log. */
export const MAX_REPLY_BYTES = 512 * 1024;
