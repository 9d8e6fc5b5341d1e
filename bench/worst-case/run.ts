// What the costliest line costs: npm run bench:worst-case -- --help
import { Command, Option } from "commander";
import { tryCommands } from "./commands.ts";
import { tryRenderings } from "./renderings.ts";
import { registeredCommands } from "./stage.ts";
import { TEXTS } from "./texts.ts";
import { bySeverity, describe, isBreach, MAX_GROWTH, MAX_MS, type Verdict } from "./verdicts.ts";

const COSTLIEST_SHOWN = 10;

const program = new Command("npm run bench:worst-case --")
  .description(
    `Exits with 1 if a line costs any process over ${MAX_MS} ms of CPU, or over ${MAX_GROWTH} times what a tenth of it costs.`,
  )
  .argument("[commands...]", "Only these commands. Default: all.")
  .addOption(
    new Option("--text <kinds...>", "Only these kinds of text.").choices(Object.keys(TEXTS)),
  )
  .addOption(new Option("--only <part>", "Only one part.").choices(["commands", "renderings"]))
  .parse();
const { text = Object.keys(TEXTS), only } = program.opts<{ text?: string[]; only?: string }>();
const names = program.args;

const registered = await registeredCommands();
const unknown = names.find((name) => !registered.some((command) => command.name === name));
if (unknown) program.error(`There is no command called "${unknown}".`);
const commands = registered.filter(({ name }) => names.length === 0 || names.includes(name));

const verdicts: Verdict[] = [];
for (const [kind, makeText] of Object.entries(TEXTS).filter(([kind]) => text.includes(kind))) {
  console.log(`Trying ${kind}.`);
  const parts = { commands: tryCommands(commands, makeText), renderings: tryRenderings(makeText) };
  for (const [, part] of Object.entries(parts).filter(([name]) => !only || name === only)) {
    for await (const found of part) {
      const verdict = { ...found, what: `[${kind}] ${found.what}` };
      verdicts.push(verdict);
      if (isBreach(verdict)) console.log(describe(verdict));
    }
  }
}

const breaches = verdicts.filter(isBreach).length;
console.log("\nThe costliest:");
for (const verdict of verdicts.sort(bySeverity).slice(0, COSTLIEST_SHOWN)) {
  console.log(describe(verdict));
}
console.log(`\n${breaches} of ${verdicts.length} lines breach, in ${commands.length} commands.`);
process.exitCode = breaches > 0 ? 1 : 0;
