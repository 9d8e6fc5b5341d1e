import { existsSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { FEATURES } from "../../core/features/index.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { quoted } from "../../platform/shell.ts";
import { writeFileAtomically } from "../../platform/write-file.ts";
import { NAME_RULE, PLUGIN_NAME } from "../../plugins/files/manifest.ts";
import { PROJECTS, type Project, readPackaged, SCHEMAS } from "./projects.ts";

export function scaffold(name: string, language: keyof typeof PROJECTS, parent: string): void {
  if (!PLUGIN_NAME.test(name))
    throw new ExplainedError(`"${name}" will not do: ${NAME_RULE}`, "Choose another.");
  const folder = join(parent, name);
  const taken = [folder, `${folder}.lua`].find(existsSync);
  if (taken) throw new ExplainedError(`${taken} is there already`, "Choose another name.");
  const project: Project = PROJECTS[language];
  const command = commandFor(name);
  const template = (file: string): string =>
    readPackaged(`sdk/templates/${file}`).replaceAll("COMMAND", command);
  const files = {
    ...project.otherFiles(name),
    [project.program]: template(project.program),
    [`${name}.transcript`]: template("main.transcript"),
    // Last, since a running game loads the plugin as soon as it has one.
    "plugin.yaml": manifestFor(name, project),
  };
  for (const [file, content] of Object.entries(files)) {
    writeFileAtomically(join(folder, file), content, content.startsWith("#!") ? 0o755 : 0o644);
  }

  const needsBuild = project.build.length > 0;
  const path = needsBuild ? "." : quoted(folder);
  const steps = [
    ...(needsBuild ? [`cd ${quoted(folder)}`, ...project.build] : []),
    `holomush plugin try ${path} ${command}`,
    `holomush plugin test ${path}`,
  ];
  console.log(`Made ${folder}. Try it:\n\n    ${steps.join("\n    ")}\n`);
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

function manifestFor(name: string, project: Project): string {
  const { type, ...section } = project.manifest;
  const manifest = {
    name,
    version: "0.1.0",
    type,
    description: "Counts how often its command is used.",
    capabilities: ["events.emit.location", "kv.read", "kv.write"],
    ...section,
  };
  return `# yaml-language-server: $schema=${join(SCHEMAS, "plugin.schema.json")}\n${stringify(manifest)}`;
}
