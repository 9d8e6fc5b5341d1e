import { splitAtEquals } from "../../../../protocol/arguments.ts";
import { table } from "../../../../protocol/blocks.ts";
import type { Application } from "../../../../protocol/characters/approval.ts";
import { type Call, defineCommand } from "../../../game/commands/command.ts";
import { asking, bySwitch, doing } from "../../../game/commands/wording.ts";
import { STAFF_TOPIC } from "../../community/staff.ts";
import { datesFor } from "../../time/dates.ts";
import { showProfile } from "../profiles/commands.ts";
import { CHARACTER_TOPIC } from "../topic.ts";
import {
  apply,
  approve,
  listApplications,
  ownApplication,
  reject,
  review,
  unapprove,
  withdraw,
} from "./operations.ts";

/** What its own player is told. */
export function describeApplication({ state, reason, missing }: Application): string {
  if (state === "approved") return "You are approved.";
  if (state === "submitted") return "Your application is with the staff.";
  const news =
    state === "draft" ? "You are not approved yet." : `Staff sent your application back: ${reason}`;
  const toDo =
    missing.length > 0
      ? `Fill in ${missing.join(", ")} (see "+profile"), then type`
      : "When you are ready, type";
  return `${news}\n${toDo} "+apply".`;
}

const nothing = () => ({});

function decisionIn({ args }: Call): { character: string; message: string } {
  const [character, message = ""] = splitAtEquals(args);
  return { character, message };
}

const applyCommand = defineCommand({
  name: "+apply",
  role: "player",
  switches: {
    status: "Show where your application stands.",
    withdraw: "Take it back, to change it.",
  },
  help: {
    topic: CHARACTER_TOPIC,
    usage: ["+apply", "+apply/status", "+apply/withdraw"],
    summary: "Ask the staff to approve your character, once you have filled in your +profile.",
    example: "+apply",
  },
  ...bySwitch({
    "": doing(
      apply,
      nothing,
      () => "Your application is with the staff. You will be told when they answer.",
    ),
    status: asking(ownApplication, nothing, describeApplication),
    withdraw: doing(
      withdraw,
      nothing,
      () => 'Your application is withdrawn. Type "+apply" when you are ready.',
    ),
  }),
});

const list = asking(listApplications, nothing, ({ applications, total }, call) => {
  if (total === 0) return "No applications are waiting.";
  const rows = applications.map(({ name, submittedMs = 0 }) => [
    name,
    datesFor(call).moment(submittedMs),
  ]);
  const more = total - rows.length;
  return [table(["Name", "Applied"], rows), ...(more > 0 ? [`And ${more} more.`] : [])];
});

const read = asking(
  review,
  ({ args }) => ({ character: args }),
  (
    { application: { name, state, submittedMs = 0, reason, missing }, profile, description },
    call,
  ) => {
    const states = {
      draft: "Has not applied.",
      submitted: `Applied ${datesFor(call).moment(submittedMs)}. Type "+approve ${name}" or "+reject ${name}=<reason>".`,
      rejected: `Sent back: ${reason}`,
      approved: "Approved.",
    };
    return [
      ...showProfile(profile, call),
      `Description: ${description || "(none)"}`,
      ...(missing.length > 0 ? [`Missing: ${missing.join(", ")}.`] : []),
      states[state],
    ];
  },
);

const STAFF = { role: "player", power: "approve" } as const;

const appCommand = defineCommand({
  name: "+app",
  aliases: ["+apps"],
  ...STAFF,
  help: {
    topic: STAFF_TOPIC,
    usage: ["+app", "+app <character>"],
    summary: "List the applications that are waiting, or read one.",
    example: "+app Bob",
  },
  ...bySwitch({ "": (call) => (call.args ? read : list)(call) }),
});

const approveCommand = defineCommand({
  name: "+approve",
  ...STAFF,
  help: {
    topic: STAFF_TOPIC,
    usage: ["+approve <character>[=<message>]"],
    summary: "Approve a character, who then passes the lock flag^approved.",
    example: "+approve Bob",
  },
  ...bySwitch({ "": doing(approve, decisionIn, ({ name }) => `${name} is approved.`) }),
});

const rejectCommand = defineCommand({
  name: "+reject",
  ...STAFF,
  help: {
    topic: STAFF_TOPIC,
    usage: ["+reject <character>=<reason>"],
    summary: "Send an application back. Its player can change it and apply again.",
    example: "+reject Bob=Say how he came to the city.",
  },
  ...bySwitch({
    "": doing(reject, decisionIn, ({ name }) => `${name}'s application is sent back.`),
  }),
});

const unapproveCommand = defineCommand({
  name: "+unapprove",
  ...STAFF,
  help: {
    topic: STAFF_TOPIC,
    usage: ["+unapprove <character>=<reason>"],
    summary: "Take a character's approval away, until it applies and is approved again.",
    example: "+unapprove Bob=Your new background needs a review.",
  },
  ...bySwitch({ "": doing(unapprove, decisionIn, ({ name }) => `${name} is no longer approved.`) }),
});

export const APPROVAL_COMMANDS = [
  applyCommand,
  appCommand,
  approveCommand,
  rejectCommand,
  unapproveCommand,
];
