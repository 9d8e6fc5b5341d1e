import type { Command } from "commander";
import { messageOf } from "../../platform/errors.ts";
import { kindOfStream } from "../../protocol/streams.ts";
import { withRecords } from "../support/admin.ts";
import { note } from "../support/output.ts";

const OPEN_KINDS = ["location", "channel", "global", "audit"];
const FILTERS = ["stream", "type", "actor", "since", "before", "limit", "follow"];

/** Pages and whispers, scenes, and whatever streams plugins have of their own. */
export const isPrivateStream = (stream: string): boolean =>
  !OPEN_KINDS.includes(kindOfStream(stream));

/**
 * A failure is only a warning. The log is most needed when the database cannot be written, and
 * whoever can run this command can open the database anyway.
 */
export async function auditReading(command: Command): Promise<void> {
  const options = command.opts<Record<string, string | string[] | true | undefined>>();
  const filters = FILTERS.flatMap((name) =>
    [options[name] ?? []]
      .flat()
      .map((value) => (value === true ? `--${name}` : `--${name} ${value}`)),
  );
  const { SUDO_USER, USER, USERNAME } = process.env;
  const detail = `by ${SUDO_USER || USER || USERNAME || "an admin"}: ${filters.join(" ") || "no filter"}`;
  try {
    await withRecords(command, (admin) => admin.auditReading({ detail }));
  } catch (error) {
    note(`This reading of private streams could not be put in the audit log. ${messageOf(error)}`);
  }
}
