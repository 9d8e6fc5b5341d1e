import { merged } from "../../../platform/merged.ts";
import type { Payload } from "../../../protocol/events.ts";
import { messageFields } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";

/** The payload fields for words, or a refusal that asks `question` if there are none. */
export function wordFields(typed: string, question: string): Payload {
  const fields = messageFields(typed);
  if (fields.message === "") throw new Refusal(question);
  return fields;
}

export function poseFields(typed: string, noSpace: boolean): Payload {
  const fields = wordFields(typed, "Pose what?");
  return merged(fields, { action: fields.message, ...(noSpace && { no_space: true }) });
}

/** Like `wordFields`, but a leading `:` or `;` makes it a pose, and sets `pose`. */
export function wordOrPoseFields(typed: string, question: string): Payload {
  if (!/^[:;]./s.test(typed)) return wordFields(typed, question);
  return { ...poseFields(typed.slice(1).trim(), typed.startsWith(";")), pose: true };
}
