import type { Feature } from "../../../game/feature.ts";
import { deleteField, saveField } from "./choosing-fields.ts";
import { groupsCommand, profileCommand } from "./commands.ts";
import { editProfile, setPortrait } from "./editing.ts";
import { fieldCommand } from "./field-command.ts";
import { getProfile, listFields, listGroups, listProfiles } from "./reading.ts";
import { deleteProfile, handOverProfile } from "./values.ts";

export const profiles: Feature = {
  commands: [profileCommand, groupsCommand, fieldCommand],
  operations: [
    listFields,
    getProfile,
    listProfiles,
    listGroups,
    editProfile,
    setPortrait,
    saveField,
    deleteField,
  ],
  onHandOver: handOverProfile,
  onDelete: deleteProfile,
};
