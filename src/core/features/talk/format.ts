/** As in `2031-04-09`, in UTC. */
export const dateOf = (ms: number): string => new Date(ms).toISOString().slice(0, 10);

/** As in `21:05`, in UTC. */
export const clockOf = (ms: number): string => new Date(ms).toISOString().slice(11, 16);

export const momentOf = (ms: number): string => `${dateOf(ms)} ${clockOf(ms)} UTC`;

/** As in `1 message` or `2 messages`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Of one `recall`, or one part of a scene's log. */
export const MAX_REPLY_BYTES = 512 * 1024;
