import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { MAIL } from "../../../../plugins/api/notice-functions.ts";
import { KIB, MAX_MAIL_BYTES } from "../../../../plugins/limits.ts";
import { expandCodes, plainText, withoutControls } from "../../../../protocol/markup.ts";
import { characterStream } from "../../../../protocol/streams.ts";
import { Overlay } from "../../../engine/overlay.ts";
import { deliver } from "../../../features/mail/delivery.ts";
import { openMailbox, pluginSender } from "../../../features/mail/mailbox.ts";
import type { HostContext } from "../host-context.ts";
import { existing, idOf } from "./entities.ts";

const MAX_SUBJECT_LENGTH = 80;

const styled = (typed: string): string => expandCodes(withoutControls(typed));

export const mail: Implementation<typeof MAIL, HostContext> = {
  async send_mail(context, { character_id, subject, body }) {
    const { game, caller } = context;
    if (Buffer.byteLength(body) > MAX_MAIL_BYTES) {
      throw new Error(`a body has at most ${MAX_MAIL_BYTES / KIB} KiB`);
    }
    const line = plainText(styled(subject.slice(0, KIB))).replace(/\s+/g, " ");
    const letter = {
      subject: [...line.trim()].slice(0, MAX_SUBJECT_LENGTH).join(""),
      body: styled(body),
    };
    if (!letter.subject) throw new Error("the subject is empty");
    const { id } = existing(game, idOf(game, character_id, "character_id", ["character"]));
    const mailbox = await openMailbox(game, id);
    const send = (): unknown => deliver(game, pluginSender(caller.plugin), [mailbox], letter);
    // A trial, so that a full mailbox declines this call and does not fail the whole handler.
    new Overlay(game.journal).run(send);
    context.addressed.add(characterStream(id));
    context.show(letter.body.length + 1, send);
    return true;
  },
};
