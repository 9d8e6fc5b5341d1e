import type { Implementation, TEXT } from "../../../../plugins/api/functions.ts";
import { escapeCodes, withoutControls } from "../../../../protocol/markup.ts";
import type { HostContext } from "../host-context.ts";
import { checkSize } from "./payload.ts";

export const text: Implementation<typeof TEXT, HostContext> = {
  escape(_, args) {
    checkSize(args.text);
    return escapeCodes(withoutControls(args.text));
  },
};
