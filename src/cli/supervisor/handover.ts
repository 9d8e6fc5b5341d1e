// The Gateway's side of a handover. `holomush start` keeps its code through upgrades, so what
// passes between the two may gain fields, and must keep the meaning of those that it has.
import type { SendHandle } from "node:child_process";
import type { InheritedPort, ListeningSockets } from "../../platform/listening-sockets.ts";
import { isSupervised, report } from "../support/lifecycle.ts";

/** The variable in which `holomush start` gives a Gateway its `Handover`, as JSON. */
export const HANDOVER = "HOLOMUSH_HANDOVER";

export interface Handover {
  readonly ports: readonly InheritedPort[];
  /** Another Gateway is serving, and carries on unless this one reaches the Core. */
  readonly isReplacement: boolean;
  /** Where the Core that was started with it listens. */
  readonly ownCore?: string | undefined;
}

/** What `holomush start` tells a Gateway that another has replaced. */
export const DRAIN = { drain: true } as const;

export function readHandover(): Handover {
  const given = isSupervised() && process.env[HANDOVER];
  return given ? JSON.parse(given) : { ports: [], isReplacement: false };
}

/** Call it before anything is awaited, since a message that nothing listens for may be lost. */
export function askedToDrain(): Promise<void> {
  return new Promise((resolve) => {
    if (!isSupervised()) return;
    process.on("message", (message: Partial<typeof DRAIN>) => message.drain && resolve());
  });
}

/** Gives `holomush start` a copy of each listening socket, to keep for the next Gateway. */
export async function depositPorts(sockets: ListeningSockets): Promise<void> {
  if (!isSupervised() || !process.env[HANDOVER]) return;
  for (const { port, server } of sockets.open) {
    // A `Server` would arrive listening, and take players that nothing there can serve.
    const { _handle: handle } = server as unknown as { _handle: SendHandle };
    await report({ port }, handle);
  }
}
