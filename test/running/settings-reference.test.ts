import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { showDefault } from "../../src/cli/support/options.ts";
import { CORE_SETTINGS, GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { ROOT } from "../support/process.ts";

const INTRODUCTION = `# Settings and limits

<!-- Generated from the settings' schema and the source: npx vitest run test/running/settings-reference -u -->

Each setting is a key in a file, a flag and an environment variable: \`grpc_addr\` is also
\`--grpc-addr\` and \`HOLOMUSH_GRPC_ADDR\`. The flag comes first, then the variable, then the file. A
setting that is on by default has a flag that turns it off, such as \`--no-rate-limits\`. Addresses are
\`host:port\`. In a flag or a variable, a list has commas.

The Core reads \`core.yaml\` again on \`holomush restart\`, and the \`plugins\` key also on SIGHUP. A change
to \`gateway.yaml\` takes \`holomush restart --gateway\`. [Operating a game](operating.md) says where the files are.`;

/** What is limited, and the constant that says how much, with its file under src/. */
const LIMITS = [
  ["Bytes in a line", "protocol/events MAX_LINE_BYTES"],
  ["Commands in a burst", "gateway/limits COMMAND_BURST"],
  ["Milliseconds between commands after a burst", "gateway/limits MS_PER_COMMAND"],
  ["Typed lines waiting to run", "gateway/input-queue MAX_LINES"],
  ["Bytes in a websocket frame", "gateway/websocket/frames MAX_FRAME_BYTES"],
  [
    "Wrong passwords before an address is locked out of an account",
    "core/game/accounts/lockouts MAX_FAILURES",
  ],
  ["Characters in a password", "core/game/accounts/passwords MAX_PASSWORD_LENGTH"],
  ["Connections to one character", "core/game/sessions/sessions MAX_SESSIONS_PER_CHARACTER"],
  ["Unconfirmed replies kept for a session to resume", "core/game/sessions/replies MAX_KEPT"],
  ["Bytes in a reply", "core/game/sessions/fit-reply MAX_REPLY_BYTES"],
  ["Length of a character's name", "core/world/names MAX_CHARACTER_NAME_LENGTH"],
  ["Length of any other name", "core/world/names MAX_NAME_LENGTH"],
  ["Aliases of an object", "core/world/editing MAX_ALIASES"],
  ["Attributes on an object", "core/world/attributes/editing MAX_ATTRIBUTES"],
  ["Things in one place", "core/world/space MAX_THINGS_HELD"],
  ["Exits from a room", "core/world/space MAX_EXITS"],
  ["Containers within containers", "core/world/space MAX_NESTING"],
  ["Length of a lock", "core/world/locks/parse MAX_LENGTH"],
  ["People in one page or mail", "core/features/talk/people MAX_ADDRESSED"],
  ["People ignored", "core/features/talk/ignore MAX_IGNORED"],
  ["Lines in one recall", "core/features/talk/recall MAX_LINES"],
  ["Events read in one search of history", "core/engine/events/history MAX_SEARCHED_EVENTS"],
  ["Messages in a mailbox", "core/features/mail/mailbox MAX_MESSAGES"],
  ["Channels in a game", "core/features/channels/managing MAX_CHANNELS"],
  ["Channels that a character is on", "core/features/channels/channels MAX_CHANNELS_PER_CHARACTER"],
  ["People in a scene", "core/features/scenes/scene MAX_PARTICIPANTS"],
  ["Running scenes that a character is in", "core/features/scenes/parts MAX_SCENES_AT_ONCE"],
  ["Scenes that a character keeps", "core/features/scenes/usage MAX_SCENES_KEPT"],
  ["Lines in a scene's log", "core/features/scenes/adding MAX_LOG_LINES"],
  ["MiB in a scene's log", "core/features/scenes/adding MAX_LOG_MIB"],
  ["MiB of one character's lines in all scenes", "core/features/scenes/usage MAX_WRITTEN_MIB"],
  ["Rows in WHO", "core/features/basics/who MAX_ROWS"],
  ["Site locks", "core/features/community/site-locks MAX_LOCKS"],
  ["Panels shown to a character", "core/features/clients/panels MAX_PANELS_PER_CHARACTER"],
];

function constant(place) {
  const [file, name] = place.split(" ");
  const source = readFileSync(join(ROOT, "src", `${file}.ts`), "utf8");
  const [, product] = new RegExp(`const ${name} = ([\\d_ *]+);`).exec(source) ?? [];
  expect(product, place).toBeDefined();
  return runInNewContext(product).toLocaleString("en-US");
}

function table(columns, rows) {
  const cell = (text) => text.replace(/[|<*]/g, "\\$&");
  const lines = [columns, columns.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.map(cell).join(" | ")} |`).join("\n");
}

function settingsTable({ shape }) {
  const rows = Object.entries(shape).map(([key, schema]) => {
    const fallback = showDefault(schema.safeParse(undefined).data);
    return [`\`${key}\``, fallback && `\`${fallback}\``, schema.description];
  });
  return table(["Key", "Default", "Meaning"], rows);
}

test("docs/settings.md matches the schema and the source", async () => {
  const paragraphs = [
    INTRODUCTION,
    "## core.yaml",
    settingsTable(CORE_SETTINGS),
    "## gateway.yaml",
    settingsTable(GATEWAY_SETTINGS),
    "## Variables only",
    table(
      ["Variable", "Meaning"],
      [
        ["`HOLOMUSH_HOME`", "The folder that holds all of the game's files, as `--home` gives it."],
        [
          "`HOLOMUSH_ADMIN_PASSWORD`",
          "The password of `Wizard`, on the first start. Default: a random one, printed once.",
        ],
      ],
    ),
    "## Fixed limits",
    "[Telnet](telnet.md#input-and-limits) and [plugins](plugins.md#limits) have more of their own.",
    table(
      ["Limit", "Value"],
      LIMITS.map(([what, place]) => [what, constant(place)]),
    ),
  ];
  await expect(`${paragraphs.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/settings.md");
});
