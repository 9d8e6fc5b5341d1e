import type { AUDIT, Implementation } from "../../../../plugins/api/functions.ts";
import { withoutControls } from "../../../../protocol/markup.ts";
import { auditPlugin } from "../../../features/community/staff.ts";
import type { HostContext } from "../host-context.ts";

const MAX_NAME_LENGTH = 100;
const MAX_DETAIL_LENGTH = 4000;

const oneLine = (text: string, length: number): string =>
  withoutControls(text.slice(0, length)).replace(/\s+/g, " ");

export const audit: Implementation<typeof AUDIT, HostContext> = {
  audit(context, { action, target = "", detail = "" }) {
    const { game, caller } = context;
    const entry = {
      action: oneLine(action, MAX_NAME_LENGTH),
      target: oneLine(target, MAX_NAME_LENGTH),
      detail: oneLine(detail, MAX_DETAIL_LENGTH),
    };
    context.show(entry.detail.length + 1, () => auditPlugin(game, caller, entry));
  },
};
