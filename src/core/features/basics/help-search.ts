import { type Block, table, text } from "../../../protocol/blocks.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Declaration } from "../../game/commands/declaration.ts";
import { hasAll, searchPages, searchWords } from "../pages/search.ts";
import { GUIDES } from "./guides.ts";
import { pluginTopics } from "./plugin-topics.ts";

const MAX_ROWS = 30;

interface Entry {
  readonly name: string;
  readonly about: string;
  /** The rest of what is searched. */
  readonly body: readonly (string | undefined)[];
}

/** Looks in the game's own pages, and then in the commands, guides and plugins' topics. */
export async function searchHelp(call: Call, commands: readonly Declaration[]): Promise<Block[]> {
  const words = searchWords(call.args);
  const { hits, total } = await searchPages.read(call, { words: call.args });
  const entries: Entry[] = [
    ...commands.map(({ name, aliases = [], switches = {}, help }) => ({
      name,
      about: help.summary,
      body: [...aliases, ...help.usage, help.details, ...Object.entries(switches).flat()],
    })),
    ...GUIDES.map(({ name, title, introduction, rows }) => ({
      name,
      about: title,
      body: [introduction, ...rows.flat()],
    })),
    ...pluginTopics(call.game).map((topic) => ({
      name: topic.name,
      about: "",
      body: [topic.text],
    })),
  ];
  const isPlainMatch = ({ name, about }: Entry): number =>
    Number(hasAll(`${name} ${about}`, words));
  const found = entries
    .filter(({ name, about, body }) => hasAll([name, about, ...body].join("\n"), words))
    .sort((a, b) => isPlainMatch(b) - isPlainMatch(a));
  const pages = hits.slice(0, Math.max(MAX_ROWS / 2, MAX_ROWS - found.length));
  const rows = [
    ...pages.map(({ section, title, excerpt }) => [`${section} ${title}`, excerpt]),
    ...found.map(({ name, about }) => [`help ${name}`, about]),
  ].slice(0, MAX_ROWS);
  if (rows.length === 0) return [text("Nothing has those words.")];
  const more = total + found.length - rows.length;
  const remark = more > 0 ? [text(`There are ${more} more. Add a word to narrow the search.`)] : [];
  return [table(["Type", "About"], rows), ...remark];
}
