import { existsSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { FEATURES } from "../../core/features/index.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { PACKAGE_ROOT } from "../../platform/home.ts";
import { writeFileAtomically } from "../../platform/write-file.ts";
import { NAME_RULE, PLUGIN_NAME } from "../../plugins/files/manifest.ts";

const SCHEMAS = join(PACKAGE_ROOT, "schemas");

export function scaffold(name: string, parent: string): void {
  if (!PLUGIN_NAME.test(name))
    throw new ExplainedError(`"${name}" will not do: ${NAME_RULE}`, "Choose another.");
  const folder = join(parent, name);
  const taken = [folder, `${folder}.lua`].find(existsSync);
  if (taken) throw new ExplainedError(`${taken} is there already`, "Choose another name.");
  const command = commandFor(name);
  for (const [file, content] of Object.entries(luaFiles(name, command))) {
    writeFileAtomically(join(folder, file), content);
  }
  console.log(`Made ${folder}. Try it:\n\n    holomush plugin try ${folder} ${command}\n`);
}

/** The plugin's name, unless that is a command of the game's own. */
function commandFor(name: string): string {
  const word = name.slice(0, 32);
  const builtIn = FEATURES.flatMap(({ commands = [] }) => commands);
  const isTaken = builtIn.some(
    (command) => command.name === word || command.aliases?.includes(word),
  );
  return isTaken ? `my-${word}` : word;
}

function luaFiles(name: string, command: string): Record<string, string> {
  const manifest = {
    name,
    version: "0.1.0",
    type: "lua",
    description: "Counts how often its command is used.",
    capabilities: ["events.emit.location", "kv.read", "kv.write"],
    "lua-plugin": { entry: "main.lua" },
  };
  const editor = { "runtime.version": "Lua 5.1", "workspace.library": [SCHEMAS] };
  return {
    ".luarc.json": `${JSON.stringify(editor, null, 2)}\n`,
    "main.lua": `holomush.command("${command}", { help = "Count one more." }, function(ctx)
  local count = tonumber(holomush.kv_get("count") or 0) + 1
  holomush.kv_set("count", count)
  ctx.tell_room(ctx.character.name .. " makes it " .. count .. ".")
end)
`,
    "plugin.yaml": `# yaml-language-server: $schema=${join(SCHEMAS, "plugin.schema.json")}\n${stringify(manifest)}`,
  };
}
