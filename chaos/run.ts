import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../src/platform/errors.ts";
import { POSTGRES } from "../test/support/postgres.ts";
import { FAULTS, FILL_DISK } from "./faults.ts";
import { CAST } from "./players/crowd.ts";
import type { StoreKind } from "./stage/stage.ts";
import { summarise } from "./summary.ts";
import { Trial } from "./trial.ts";

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const command = new Command("npm run chaos --")
  .description("Plays numbered conversations through faults, and checks that nothing was lost.")
  .option("--seed <n>", "decides the faults and their order (default: a new one)", wholeNumber)
  .option("--faults <n>", "how many faults", wholeNumber, 50)
  .addOption(new Option("--store <kind>").choices(["sqlite", "postgres"]).default("sqlite"))
  .option("--objects <n>", "things to add to the world", wholeNumber, 0)
  .addOption(new Option("--only <faults...>").choices(FAULTS.map(({ name }) => name)))
  .parse();
const {
  seed = randomInt(1, 1e6),
  only,
  ...options
} = command.opts<{
  seed?: number;
  faults: number;
  store: StoreKind;
  objects: number;
  only?: string[];
}>();

const onPostgres = options.store === "postgres";
const kinds = FAULTS.filter(({ name, needsPostgres }) =>
  only ? only.includes(name) : onPostgres || !needsPostgres,
);
const misfit = kinds.find(({ needsPostgres }) => needsPostgres && !onPostgres);
if (misfit) command.error(`The fault ${misfit.name} needs --store postgres.`);
if (onPostgres && !POSTGRES) command.error("Install PostgreSQL first: initdb was not found.");
if (process.platform !== "linux") command.error("This needs Linux.");

const trial = new Trial({
  ...options,
  seed,
  kinds,
  onFault(name, number) {
    const line = `${new Date().toISOString()} ${number}/${options.faults} ${name}`;
    process.stderr.write(process.stderr.isTTY ? `\x1b[K${line}\r` : `${line}\n`);
  },
});
let closing: Promise<void> | undefined;
const exit = (code: number): Promise<void> =>
  (closing ??= trial.close().then(() => process.exit(code)));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => exit(130));

console.log(`Seed ${seed}, on ${options.store}, with ${CAST.players} players.`);
if (kinds.some(({ name }) => name === FILL_DISK) && !trial.stage.disk.isMounted) {
  const instead = onPostgres ? "is left out" : "limits the size of the Core's files";
  console.log(`This user cannot mount a disk, so ${FILL_DISK} ${instead}.`);
}
try {
  const report = await trial.run();
  console.log(`\n\n${summarise(report, kinds)}`);
  if (report.findings.length > 0) console.log(`The logs are in ${trial.stage.home}.`);
  await exit(report.findings.length > 0 ? 1 : 0);
} catch (error) {
  console.error(`The run could not be made: ${messageOf(error)}`);
  await exit(2);
}
