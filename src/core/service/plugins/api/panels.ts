import type { Implementation, PANELS } from "../../../../plugins/api/functions.ts";
import { characterStream } from "../../../../protocol/streams.ts";
import { clearPanel, setPanel } from "../../../features/clients/panels.ts";
import type { HostContext } from "../host-context.ts";
import { asJson, readPayload } from "./payload.ts";

export const panels: Implementation<typeof PANELS, HostContext> = {
  set_panel(context, { character_id, panel }) {
    const { game, commands, caller } = context;
    const json = asJson(panel);
    const value = readPayload(json);
    context.addressed.add(characterStream(character_id));
    context.show(json.length, () =>
      setPanel(game, caller.plugin, character_id, value, commands.namesOf(caller.plugin)),
    );
  },
  clear_panel: (context, { character_id }) =>
    context.show(1, () => clearPanel(context.game, context.caller.plugin, character_id)),
};
