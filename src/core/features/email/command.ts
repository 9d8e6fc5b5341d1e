import { type EmailSettings, NOTICES } from "../../../protocol/characters/email.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { asking, bySwitch, doing } from "../../game/commands/wording.ts";
import { chooseNotices, getEmail, removeEmail, setEmail, verifyEmail } from "./operations.ts";

function describe({ isAvailable, address, pending, notices }: EmailSettings): string {
  const lines = [
    !isAvailable && "This game sends no email.",
    address && `Your address is ${address}.`,
    pending && `A code is on its way to ${pending}. Type "@email/verify <code>".`,
    isAvailable &&
      !address &&
      !pending &&
      'You have no address. Type "@email <address>=<your password>".',
    address &&
      `Notices: ${notices.join(", ") || "none"}. Choose them with "@email/notices mail turns".`,
  ];
  return lines.filter(Boolean).join("\n");
}

const show = asking(getEmail, () => ({}), describe);

const set = doing(
  setEmail,
  ({ args }) => {
    // The password is taken as it is, with any quotes or = signs.
    const [, address, password] = /^([^=]*)=(.*)$/s.exec(args) ?? [];
    if (!address || !password) throw new Refusal('Type "@email <address>=<your password>".');
    return { address: address.trim(), password: password.trim() };
  },
  describe,
);

export const emailCommand = defineCommand({
  name: "@email",
  role: "player",
  secret: true,
  switches: {
    verify: "Enter the code that was sent to a new address.",
    notices: "Choose what you are told of while you are away: mail, turns, both or none.",
    remove: "Make the game forget your address.",
  },
  help: {
    topic: "Your account",
    usage: [
      "@email",
      "@email <address>=<password>",
      "@email/verify <code>",
      "@email/notices <notices>",
      "@email/remove",
    ],
    summary: "Give your account an email address, for a forgotten password and for notices.",
    details:
      'It is optional, and neither players nor staff are shown it. To reset a password, type "forgot <name>" at the login screen.',
    example: "@email al@example.org=plum-tree-42",
  },
  ...bySwitch({
    "": (call) => (call.args ? set : show)(call),
    verify: doing(verifyEmail, ({ args }) => ({ code: args }), describe),
    notices: doing(
      chooseNotices,
      ({ args }) => {
        const words = args
          .toLowerCase()
          .replace("both", "mail turns")
          .split(/[\s,]+/);
        if (words.some((word) => ![...NOTICES, "none"].includes(word))) {
          throw new Refusal("Choose mail, turns, both or none.");
        }
        return { notices: NOTICES.filter((notice) => words.includes(notice)) };
      },
      ({ address, notices }) =>
        `Notices: ${notices.join(", ") || "none"}.${address ? "" : " You have no verified address yet."}`,
    ),
    remove: doing(
      removeEmail,
      () => ({}),
      () => "The game has forgotten your address.",
    ),
  }),
});
