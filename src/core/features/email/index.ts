import type { Feature } from "../../game/feature.ts";
import { CONTACTS } from "./addresses.ts";
import { emailCommand } from "./command.ts";
import { emailNotice } from "./notices.ts";
import { chooseNotices, getEmail, removeEmail, setEmail, verifyEmail } from "./operations.ts";
import { cancel, OUTBOX } from "./outbox.ts";

export const email: Feature = {
  commands: [emailCommand],
  operations: [getEmail, setEmail, verifyEmail, removeEmail, chooseNotices],
  onMail: (game, character, sender) =>
    emailNotice(game, character, "mail", `${character.name} has mail from ${sender}`),
  onTurn: (game, character, { number }) =>
    emailNotice(game, character, "turns", `It is ${character.name}'s turn in scene ${number}`),
  onConnect: (game, { id }) => cancel(game, game.accounts.accountOf(id).id, id),
  onDelete(game, { id }) {
    const { id: accountId } = game.accounts.accountOf(id);
    const isLast = game.accounts.memberships.count("account", accountId) === 1;
    for (const slot of game.table(OUTBOX).where("account", accountId)) {
      if (isLast || slot.id.endsWith(id)) game.table(OUTBOX).delete(slot.id);
    }
    if (isLast) game.table(CONTACTS).delete(accountId);
  },
};
