// The part of the host API that writes for players to read later.
import { KIB, MAX_HELP_LENGTH, MAX_MAIL_BYTES } from "../limits.ts";
import { type Functions, field } from "./types.ts";

export const MAIL = {
  send_mail: {
    doc: "Sends a character mail, under the plugin's name.",
    capability: "mail.send",
    params: {
      character_id: field("string", "Who gets it."),
      subject: field("string", "One line, which is cut at 80 characters."),
      body: field("string", `Up to ${MAX_MAIL_BYTES / KIB} KiB, with codes as in \`tell\`.`),
    },
    result: field("boolean", "True."),
    declines: "the character is missing or a guest, or has no room for more from the plugin",
  },
} as const satisfies Functions;

export const HELP = {
  help_topic: {
    doc: "Adds a topic to `help`. Call it while loading. A command or a built-in guide with the same name comes first.",
    capability: "help.write",
    params: {
      name: field("string", "What follows `help`: up to 40 letters, digits, spaces and hyphens."),
      text: field("string", `Up to ${MAX_HELP_LENGTH} characters, with codes as in \`tell\`.`),
    },
  },
} as const satisfies Functions;
