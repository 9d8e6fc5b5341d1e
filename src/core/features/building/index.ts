import type { Feature } from "../../game/feature.ts";
import { attribute, messageCommands } from "./attributes.ts";
import { create, name } from "./create.ts";
import { destroying } from "./destroy.ts";
import { dig, link, open, unlink } from "./dig.ts";
import { keepStartRoomWithWizard, settleEstate } from "./estate.ts";
import { examine, find } from "./examine.ts";
import { lock, unlock } from "./lock.ts";
import { chown, quota } from "./ownership.ts";
import { set } from "./set.ts";
import { teleport } from "./teleport.ts";
import { undestroying } from "./undestroy.ts";

export const building: Feature[] = [
  { commands: [dig, open, link, unlink, create, name, teleport] },
  { commands: [set, attribute, ...messageCommands, lock, unlock, examine, find] },
  { commands: [chown, quota], onDelete: settleEstate, onRoleChange: keepStartRoomWithWizard },
  destroying,
  undestroying,
];
