import { declareEvent, textField } from "./declare-event.ts";

export const STAFF_EVENTS = {
  staff_action: declareEvent({
    when: "An entry is made in the audit log.",
    streams: ["audit"],
    fields: {
      by: textField("The name then of who acted, or `(CLI)`, or a plugin's in brackets."),
      action: textField("What was done, such as `ban`."),
      target: textField("The name then of what it was done to. It may be empty."),
      detail: textField("The rest, such as a reason. It may be empty."),
    },
  }),
};
