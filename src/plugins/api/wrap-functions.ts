import { WRAP_TIMEOUT_MS } from "../limits.ts";
import { COMMAND_CALL } from "./records.ts";
import { type Functions, field, optional, type RecordType, type ValueOf } from "./types.ts";

export const WRAP_OPTIONS = {
  name: "WrapOptions",
  doc: "How a built-in command is wrapped.",
  fields: {
    fallback: {
      ...optional(
        "string",
        `What becomes of the command if the wrapper fails, or takes over ${WRAP_TIMEOUT_MS} ms. Default: proceed.`,
      ),
      choices: ["proceed", "refuse"],
    },
    speech: optional(
      "boolean",
      "False: the muted may use it even when the wrapper shows others something.",
    ),
  },
} as const satisfies RecordType;

export type WrapOptions = ValueOf<typeof WRAP_OPTIONS>;

export const WRAPS = {
  wrap: {
    doc: "Runs a function in place of a built-in command, which follows only if the function calls `proceed`. Call it while loading.",
    capability: "wrap.<privacy>",
    params: {
      name: field("string", "The command's name, such as `say`. Its aliases are wrapped too."),
      options: optional(WRAP_OPTIONS, "What happens if the function does not answer."),
    },
    handler: { receives: COMMAND_CALL },
  },
} as const satisfies Functions;
