import type { Implementation, PANELS } from "../../../../plugins/api/functions.ts";
import { characterStream } from "../../../../protocol/streams.ts";
import { clearPanel, setPanel } from "../../../features/clients/panels.ts";
import type { HostContext } from "../host-context.ts";
import { idOf } from "./entities.ts";
import { asJson, readPayload } from "./payload.ts";

export const panels: Implementation<typeof PANELS, HostContext> = {
  set_panel(context, { character_id, panel }) {
    const { game, caller } = context;
    const id = idOf(game, character_id, "character_id", ["character"]);
    const json = asJson(panel);
    const value = readPayload(json);
    context.addressed.add(characterStream(id));
    context.show(json.length, () => setPanel(game, caller.plugin, id, value));
  },
  clear_panel(context, { character_id }) {
    const id = idOf(context.game, character_id, "character_id", ["character"]);
    context.show(1, () => clearPanel(context.game, context.caller.plugin, id));
  },
};
