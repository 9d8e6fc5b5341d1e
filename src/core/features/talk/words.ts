import { merged } from "../../../platform/merged.ts";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { messageFields } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";

/** The payload fields for words, or a refusal that asks `question` if there are none. */
export function wordFields(typed: string, question: string): Words {
  const fields = messageFields(typed);
  if (fields.message === "") throw new Refusal(question);
  return fields;
}

export function poseFields(typed: string, noSpace: boolean): Words {
  const fields = wordFields(typed, "Pose what?");
  return merged(fields, { action: fields.message, ...(noSpace && { no_space: true as const }) });
}

/** Like `wordFields`, but a leading `:` or `;` makes it a pose, and sets `pose`. */
export function wordOrPoseFields(typed: string, question: string): Words {
  if (!/^[:;]./s.test(typed)) return wordFields(typed, question);
  return { ...poseFields(typed.slice(1).trim(), typed.startsWith(";")), pose: true };
}
