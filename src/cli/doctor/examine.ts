import { existsSync } from "node:fs";
import type { Command } from "commander";
import { hasCertificate } from "../../platform/certificates/identity.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { withCore } from "../support/admin.ts";
import { isNotRunning } from "../support/command-error.ts";
import { databaseOf } from "../support/database.ts";
import { coreSettingsOf, gatewaySettingsOf, homeOf } from "../support/options.ts";
import { checkClock } from "./clock.ts";
import { checkCertificates, checkModes } from "./files.ts";
import { type Finding, orElse, type Patient, problemFrom, type Verdict } from "./finding.ts";
import { checkPlugins } from "./plugins.ts";
import { checkPorts } from "./ports.ts";
import { checkBackups, checkDatabase, checkDisk } from "./storage.ts";

/** Changes nothing. A check that cannot be made is a finding, and the others go on. */
export async function* examine(command: Command): AsyncGenerator<Finding> {
  const home = homeOf(command);
  if (![home.data, home.certs].some(existsSync)) {
    throw new ExplainedError(`There is no game in ${home.config}`, "Give its folder with --home.");
  }
  const badSettings: Verdict[] = [];
  const attempt = <T>(load: (command: Command) => T): T | undefined => {
    try {
      return load(command);
    } catch (error) {
      return void badSettings.push(problemFrom(error));
    }
  };
  const unreachable: Verdict[] = [];
  const patient: Patient = {
    home,
    core: attempt(coreSettingsOf),
    gateway: attempt(gatewaySettingsOf),
    status: await withCore(command, (admin) => admin.getStatus({})).catch((error: unknown) => {
      if (!isNotRunning(error)) unreachable.push(problemFrom(error));
      return undefined;
    }),
    isGatewayOnly: !existsSync(home.data) && !hasCertificate(home.certs, "core"),
  };
  const hasDatabase = !patient.isGatewayOnly && (patient.core ?? patient.status) !== undefined;
  const database = hasDatabase ? await databaseOf(command) : undefined;

  const checks: Record<string, () => Promise<Verdict[]> | Verdict[]> = {
    settings: () => orElse(badSettings, "The settings are valid."),
    ports: () => (unreachable.length > 0 ? unreachable : checkPorts(patient)),
    clock: () => (database ? checkClock(database) : []),
    certificates: () => checkCertificates(patient),
    "file modes": () => checkModes(patient),
    disk: () => checkDisk(patient, database),
    database: () => (database ? checkDatabase(patient, database) : []),
    backups: () => (database ? checkBackups(patient) : []),
    plugins: () => (database ? checkPlugins(command, patient, database) : []),
  };
  for (const [check, run] of Object.entries(checks)) {
    const verdicts = await Promise.resolve()
      .then(run)
      .catch((error: unknown) => [problemFrom(error)]);
    for (const verdict of verdicts) yield { check, ...verdict };
  }
}
