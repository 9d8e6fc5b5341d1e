import { text } from "../../../protocol/blocks.ts";
import { expandCodes, plainText } from "../../../protocol/markup.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { meets } from "../../world/authority.ts";
import { hasStaffPower } from "../../world/rank.ts";
import { audit, STAFF_TOPIC, type Staff } from "./staff.ts";

const MAX_NOTICE_LENGTH = 16_000;
const MAX_POLL_LENGTH = 40;
const TITLES = {
  motd: "message of the day",
  connectscreen: "connect screen",
  wizmotd: "staff message of the day",
  poll: "poll",
};
type NoticeId = keyof typeof TITLES;

const NOTICES: TableSpec<{ id: NoticeId; styled: string }> = { kind: "notice" };

/** Empty text clears the notice. */
export function setNotice(game: Game, by: Staff, id: NoticeId, styled: string): void {
  if (styled.length > MAX_NOTICE_LENGTH) {
    throw new Refusal(`The ${TITLES[id]} can have at most ${MAX_NOTICE_LENGTH} characters.`);
  }
  if (styled) game.table(NOTICES).put({ id, styled });
  else game.table(NOTICES).delete(id);
  audit(game, by, id, "", plainText(styled) || "cleared");
}

const EDITING = { add: "Add a line to the end.", clear: "Remove it." };
const CODES =
  "Spaces after the first are kept, so art can be pasted. Use %r for a new line, and colour codes such as %xr.";

const editMotd = defineCommand({
  name: "@motd",
  role: "player",
  power: "notices",
  switches: EDITING,
  keepsIndent: true,
  help: {
    topic: STAFF_TOPIC,
    usage: ["@motd", "@motd[/add] <text>", "@motd/clear"],
    summary: "Show or set the message of the day, which everyone sees on logging in.",
    details: CODES,
    example: "@motd The ball is on Friday.%rBring a mask.",
  },
  run: (context) => edit(context, "motd"),
});

const editConnectScreen = defineCommand({
  name: "@connectscreen",
  role: "player",
  power: "notices",
  switches: EDITING,
  keepsIndent: true,
  help: {
    topic: STAFF_TOPIC,
    usage: ["@connectscreen", "@connectscreen[/add] <text>", "@connectscreen/clear"],
    summary: "Show or set what people see before they log in.",
    details: `How to log in is always shown below it. ${CODES}`,
    example: "@connectscreen %xhHarbour Lights%xn%rA game of smugglers and saints.",
  },
  run: (context) => edit(context, "connectscreen"),
});

const editWizMotd = defineCommand({
  name: "@wizmotd",
  role: "player",
  power: "notices",
  switches: EDITING,
  keepsIndent: true,
  help: {
    topic: STAFF_TOPIC,
    usage: ["@wizmotd", "@wizmotd[/add] <text>", "@wizmotd/clear"],
    summary: "Show or set a message that only staff see on logging in.",
    example: "@wizmotd Three applications are waiting.",
  },
  run: (context) => edit(context, "wizmotd"),
});

const poll = defineCommand({
  name: "@poll",
  role: "guest",
  switches: { clear: 'Go back to "Doing".' },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@poll", "@poll <question>", "@poll/clear"],
    summary: "Show the heading of WHO's last column, or with the power notices set it.",
    example: "@poll Favourite pie?",
  },
  run({ game, world, executor, args, switch: form, reply }) {
    if (form === "clear" || args !== "") {
      if (!meets(world, executor, editMotd)) throw permissionDenied();
      if (args.length > MAX_POLL_LENGTH)
        throw new Refusal(`A poll can have at most ${MAX_POLL_LENGTH} characters.`);
      setNotice(game, executor, "poll", form === "clear" ? "" : args.replace(/\s+/g, " "));
    }
    reply(`The poll is: ${pollOf(game)}`);
  },
});

/** The heading of the column in which WHO shows what people are doing. */
export const pollOf = (game: Game): string => read(game, "poll") ?? "Doing";

const motd = defineCommand({
  name: "motd",
  aliases: ["+motd"],
  role: "guest",
  help: {
    topic: "Your connection",
    usage: ["motd"],
    summary: "Read the message of the day again.",
    example: "motd",
  },
  run: (context) => show(context, "motd"),
});

export const notices: Feature = {
  commands: [editMotd, editConnectScreen, editWizMotd, poll, motd],
  greet(game, character) {
    const forStaff = hasStaffPower(game.world, character) && read(game, "wizmotd");
    return [read(game, "motd"), forStaff && `Staff: ${forStaff}`].flatMap((styled) =>
      styled ? text(styled) : [],
    );
  },
  describeGame(game) {
    const connectScreen = read(game, "connectscreen");
    return connectScreen ? { connectScreen } : {};
  },
};

function read(game: Game, id: NoticeId): string | undefined {
  return game.table(NOTICES).get(id)?.styled;
}

function show({ game, reply }: Context, id: NoticeId): void {
  reply(read(game, id) ?? `No ${TITLES[id]} is set.`);
}

function edit(context: Context, id: NoticeId): void {
  const { game, executor, args, switch: form, reply } = context;
  if (form === "" && args === "") {
    show(context, id);
    return;
  }
  const earlier = form === "add" ? read(game, id) : undefined;
  const added = form === "clear" ? "" : expandCodes(args);
  setNotice(game, executor, id, earlier ? `${earlier}\n${added}` : added);
  reply(`The ${TITLES[id]} is ${read(game, id) ? "set" : "cleared"}.`);
}
