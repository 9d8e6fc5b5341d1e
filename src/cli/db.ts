import { Command } from "commander";
import type { StoreLocation } from "../core/store/open.ts";
import { ExplainedError } from "../platform/errors.ts";
import { locatePlace } from "./support/database.ts";
import { coreSettingsOf, homeOf, withHome } from "./support/options.ts";
import { counted, progressPrinter, show } from "./support/output.ts";

const PLACES = `
A place is a postgres:// URL, the path of an SQLite file, or "sqlite" for the home's own file.

Examples:
  holomush db copy --to postgres://mush@localhost/mush
  holomush db copy --to sqlite`;

export function dbCommand(): Command {
  const copy = withHome(new Command("copy"))
    .description("Copy a stopped game into an empty database, and verify the copy.")
    .option("--from <place>", "Where the game is. Default: the database that its settings name.")
    .requiredOption("--to <place>", "Where to put it.")
    .option("--json", "Print the result as JSON.")
    .addHelpText("after", PLACES);
  copy.action(() => runCopy(copy));
  const repair = withHome(new Command("repair"))
    .description("Rebuild a stopped game's SQLite database without the history that is damaged.")
    .option("--json", "Print the result as JSON.");
  repair.action(() => runRepair(repair));
  return new Command("db")
    .description("Work on the game's database.")
    .addCommand(copy)
    .addCommand(repair);
}

async function runRepair(command: Command): Promise<void> {
  const { locateStore } = await import("../core/store/open.ts");
  const { repairDatabase } = await import("../core/store/sqlite/repair.ts");
  const database = locateStore(homeOf(command), coreSettingsOf(command));
  if ("url" in database) {
    throw new ExplainedError(
      "This game is on PostgreSQL, which has its own means of repair",
      "Run holomush doctor, which names them.",
    );
  }
  const result = await repairDatabase(database.file);
  const { keptEvents, lostEvents, original } = result;
  const lost = lostEvents === undefined ? "an unknown number" : lostEvents.toLocaleString("en");
  show(command, result, [
    `Repaired ${database.file}. It keeps ${counted(keptEvents, "event")}, and has lost ${lost}.`,
    `The old file is now ${original}. Delete it once the game runs well.`,
  ]);
}

async function runCopy(command: Command): Promise<void> {
  const { from, to, json } = command.opts<{ from?: string; to: string; json?: boolean }>();
  const { copyGame } = await import("../core/store/copy.ts");
  const { locateStore } = await import("../core/store/open.ts");
  const home = homeOf(command);

  const source = from
    ? await locatePlace(home, "--from", from)
    : locateStore(home, coreSettingsOf(command));
  const target = await locatePlace(home, "--to", to);
  if (JSON.stringify(source) === JSON.stringify(target)) {
    throw new ExplainedError(
      "That would copy a database to itself",
      "Name the original with --from.",
    );
  }
  const rows = await copyGame(source, target, progressPrinter());
  console.log(
    json
      ? JSON.stringify({ rows, verified: true })
      : `Copied and verified ${rows.toLocaleString("en")} rows. The original is unchanged.${nextStep(to, target)}`,
  );
}

function nextStep(to: string, target: StoreLocation): string {
  if ("url" in target) return "\nTo play on the copy, set database_url in core.yaml to its URL.";
  return to === "sqlite" ? "\nTo play on the copy, remove database_url from core.yaml." : "";
}
