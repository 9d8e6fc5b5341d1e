// TinyMUX's way of writing a letter a line at a time.
import { heading } from "../../../protocol/blocks.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Call } from "../../game/commands/command.ts";
import { nameOf } from "../talk/people.ts";
import { addressees } from "./aliases.ts";
import type { Effect } from "./reading.ts";
import { bothSides, checkSubject, letterOf, send } from "./writing.ts";

const MAX_BYTES = 16_000;

/** By the writer's id. The subject and the body are as they were typed. */
interface Draft {
  readonly id: string;
  readonly toIds: readonly string[];
  readonly subject: string;
  readonly body: string;
}

export const DRAFTS: TableSpec<Draft> = { kind: "mail_draft" };
/** Those for whom `@mail <people>=<text>` starts a draft. */
export const DRAFTERS: TableSpec<{ id: string }> = { kind: "mail_drafter" };

export const setStyle: Effect = ({ game, executor: { id }, args, reply }) => {
  const style = args.toLowerCase();
  if (style === "mux") game.table(DRAFTERS).put({ id });
  else if (style === "penn") game.table(DRAFTERS).delete(id);
  else throw new Refusal("MAIL: Try @mail/style mux, or @mail/style penn.");
  reply(`MAIL: @mail <people>=<text> now ${style === "mux" ? "starts a draft" : "sends at once"}.`);
};

export const startDraft: Effect = (context) => {
  const { game, executor, reply } = context;
  if (game.table(DRAFTS).get(executor.id)) {
    throw new Refusal("MAIL: You already have a draft. Send it with --, or type @mail/abort.");
  }
  const [names, subject] = bothSides(context, "@mail/draft <people>=<subject>");
  checkSubject(subject);
  const toIds = addressees(context, names).map(({ id }) => id);
  const draft = game.table(DRAFTS).put({ id: executor.id, toIds, subject, body: "" });
  reply(`MAIL: You are writing to ${namesOn(context, draft)}. Add -<text>, and send it with --.`);
};

export const addToDraft: Effect = (context) => {
  const draft = draftOf(context);
  const body = `${draft.body} ${context.args}`.trim();
  if (Buffer.byteLength(body) > MAX_BYTES) {
    throw new Refusal(`MAIL: That was not added: a draft holds at most ${MAX_BYTES} bytes.`);
  }
  context.game.table(DRAFTS).put({ ...draft, body });
  context.reply("MAIL: Text added.");
};

export const proofDraft: Effect = (context) => {
  const draft = draftOf(context);
  const headers = `To: ${namesOn(context, draft)}\nSubject: ${expandCodes(draft.subject)}`;
  context.reply(heading("Draft"), `${headers}\n\n${expandCodes(draft.body)}`);
};

export const abortDraft: Effect = (context) => {
  context.game.table(DRAFTS).delete(draftOf(context).id);
  context.reply("MAIL: Draft discarded.");
};

export async function sendDraft(call: Call): Promise<Effect> {
  const draft = draftOf(call);
  if (!draft.body) throw new Refusal("MAIL: The message is empty.");
  const people = draft.toIds.flatMap((id) => call.world.entities.get(id) ?? []);
  if (people.length === 0) throw new Refusal("MAIL: Nobody that it is for exists any longer.");
  const deliver = await send(call, people, letterOf(draft.subject, draft.body));
  return (context) => {
    // Another of the writer's sessions may have added to it meanwhile.
    if (draftOf(context) !== draft) throw new Refusal("MAIL: The draft has changed. Try again.");
    context.game.table(DRAFTS).delete(draft.id);
    deliver(context);
  };
}

function draftOf({ game, executor }: Call): Draft {
  const draft = game.table(DRAFTS).get(executor.id);
  if (!draft) throw new Refusal("MAIL: You have no draft. Try: @mail/draft <people>=<subject>");
  return draft;
}

function namesOn({ game }: Call, { toIds }: Draft): string {
  return listNames(toIds.map((id) => nameOf(game, id)));
}
