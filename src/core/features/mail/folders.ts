// A folder is a label on a message, so filing changes no number.
import { table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, splitAtEquals } from "../../game/commands/command.ts";
import { counted } from "../talk/format.ts";
import { isUnread, messagesIn, openMailbox } from "./mailbox.ts";
import { changeMessages, type Effect, listMail } from "./reading.ts";

const INBOX = "inbox";

export async function showFolder(call: Call): Promise<Effect> {
  if (call.args) return listMail(call, folderNamed(call.args));
  const mailbox = await openMailbox(call.game, call.executor.id);
  const kept = messagesIn(mailbox).filter(({ deleted }) => !deleted);
  const folders = new Set([undefined, ...kept.map(({ folder }) => folder).sort()]);
  const rows = [...folders].map((folder) => {
    const filed = kept.filter((message) => message.folder === folder);
    return [folder ?? INBOX, String(filed.length), String(filed.filter(isUnread).length)];
  });
  return ({ reply }) => reply(table(["Folder", "Messages", "Unread"], rows));
}

export async function fileMail(call: Call): Promise<Effect> {
  const [numbers, name] = splitAtEquals(call.args);
  if (!name) throw new Refusal("MAIL: Try: @mail/file <numbers>=<folder>");
  const folder = folderNamed(name);
  const change = await changeMessages(call, numbers, ({ deleted }) => !deleted, { folder });
  return ({ reply }) => reply(`MAIL: ${counted(change(), "message")} filed in ${folder ?? INBOX}.`);
}

/** The inbox is `undefined`. PennMUSH calls it 0. */
function folderNamed(typed: string): string | undefined {
  const name = typed.toLowerCase();
  if (!/^[\p{L}\p{M}\p{N}_-]{1,20}$/u.test(name)) {
    throw new Refusal("MAIL: A folder's name has up to 20 letters, digits, _ and -.");
  }
  return name === INBOX || name === "0" ? undefined : name;
}
