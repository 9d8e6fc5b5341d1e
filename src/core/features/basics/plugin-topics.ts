import { type Block, heading, text } from "../../../protocol/blocks.ts";
import { expandCodes, withoutControls } from "../../../protocol/markup.ts";
import type { Engine } from "../../engine/engine.ts";
import type { TableSpec } from "../../engine/table.ts";

interface Topic {
  /** In lower case. */
  readonly name: string;
  /** With its `%` codes. */
  readonly text: string;
}

/** By plugin. */
const TOPICS: TableSpec<{ id: string; topics: readonly Topic[] }> = { kind: "plugin_topics" };

/** Replaces the help topics that a plugin has. */
export function setPluginTopics(engine: Engine, plugin: string, topics: readonly Topic[]): void {
  const rows = engine.table(TOPICS);
  if (topics.length === 0) rows.delete(plugin);
  else if (JSON.stringify(rows.get(plugin)?.topics) !== JSON.stringify(topics)) {
    rows.put({ id: plugin, topics });
  }
}

/** In order of plugin. Several may have a topic of one name. */
export function pluginTopics(engine: Engine): Topic[] {
  const rows = [...engine.table(TOPICS).all()].sort((a, b) => (a.id < b.id ? -1 : 1));
  return rows.flatMap(({ topics }) => topics);
}

export function pluginTopicNames(engine: Engine): string[] {
  return [...new Set(pluginTopics(engine).map(({ name }) => name))].sort();
}

/** What every plugin says on a subject. */
export function pluginPage(engine: Engine, subject: string): Block[] | undefined {
  const parts = pluginTopics(engine)
    .filter(({ name }) => name === subject)
    .map((topic) => text(expandCodes(withoutControls(topic.text))));
  return parts.length > 0 ? [heading(subject), ...parts] : undefined;
}
