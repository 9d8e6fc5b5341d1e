import type { Feature } from "../../game/feature.ts";
import { atrlock } from "./attribute-flags.ts";
import { attribute, descriptions, detail } from "./attributes.ts";
import { clone } from "./clone.ts";
import { cpattr, mvattr, wipe } from "./copy.ts";
import { alias, create, name } from "./create.ts";
import { clearLast, decompile } from "./decompile.ts";
import { definitions } from "./definitions.ts";
import { destroying } from "./destroy.ts";
import { dig, link, open, unlink } from "./dig.ts";
import { edit } from "./edit.ts";
import { keepStartRoomWithWizard, settleEstate } from "./estate.ts";
import { examine } from "./examine.ts";
import { chzone, parent } from "./family.ts";
import { force } from "./force.ts";
import { lock, unlock } from "./lock.ts";
import { messageCommands } from "./messages.ts";
import { chown, quota } from "./ownership.ts";
import { entrances, find, search } from "./search.ts";
import { set } from "./set.ts";
import { teleport } from "./teleport.ts";
import { undestroying } from "./undestroy.ts";

export const building: Feature[] = [
  { commands: [dig, open, link, unlink, create, clone, name, alias, teleport, force] },
  { commands: [attribute, ...descriptions, detail, ...messageCommands] },
  { commands: [edit, cpattr, mvattr, wipe, atrlock, set, lock, unlock, parent, chzone] },
  { commands: [examine, decompile, clearLast, find, search, entrances] },
  { commands: [chown, quota], onDelete: settleEstate, onRoleChange: keepStartRoomWithWizard },
  definitions,
  destroying,
  undestroying,
];
