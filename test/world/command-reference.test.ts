import { expect, test } from "vitest";
import { GUIDES } from "../../src/core/features/basics/guides.ts";
import { byTopic } from "../../src/core/features/basics/help.ts";
import { FEATURES } from "../../src/core/features/index.ts";
import { shutdown } from "../../src/core/service/admin/shutdown.ts";

const COMMANDS = [...FEATURES, shutdown()]
  .flatMap(({ commands = [] }) => commands)
  .sort((a, b) => (a.name < b.name ? -1 : 1));

const INTRODUCTION = `# Commands

<!-- Generated from the commands' declarations: npx vitest run test/world/command-reference -u -->

This is what \`help\` says in the game, apart from the commands that plugins add. Case does not count.
Three letters or more of a command's name will do, if no other command starts with them.`;

const prose = (text) => text.replace(/[\\<*`[]/g, "\\$&");
const code = (text) => `\`${text}\``;
const listOf = (rows) => rows.map(([term, text]) => `- ${code(term)}: ${prose(text)}`).join("\n");

function entryFor({ name, aliases = [], switches = {}, role, power, help }) {
  const effects = Object.entries(switches).map(([word, effect]) => [`/${word}`, effect]);
  const facts = [power ? `Power: ${code(power)}.` : `Role: ${role}.`];
  if (aliases.length > 0) facts.push(`Also: ${aliases.map(code).join(", ")}.`);
  return [
    `### ${code(name)}`,
    prose([help.summary, help.details].filter(Boolean).join(" ")),
    ["```", ...help.usage, "```"].join("\n"),
    ...(effects.length > 0 ? [listOf(effects)] : []),
    [...facts, `Example: ${code(help.example)}`].join(" "),
  ];
}

test("docs/commands.md matches the declarations", async () => {
  const topics = byTopic(COMMANDS);
  const titles = [...topics.map(([title]) => title), ...GUIDES.map(({ title }) => title)];
  const paragraphs = [
    INTRODUCTION,
    titles.map((title) => `- [${title}](#${title.toLowerCase().replaceAll(" ", "-")})`).join("\n"),
    ...topics.flatMap(([title, commands]) => [`## ${title}`, ...commands.flatMap(entryFor)]),
    ...GUIDES.flatMap(({ title, introduction, rows }) => [
      `## ${title}`,
      prose(introduction),
      listOf(rows),
    ]),
  ];
  await expect(`${paragraphs.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/commands.md");
});

test("every command has an example", () => {
  expect(COMMANDS.filter(({ help }) => !help.example).map(({ name }) => name)).toEqual([]);
});
