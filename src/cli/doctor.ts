import type { Command } from "commander";
import type { Finding } from "./doctor/finding.ts";
import { homeCommand } from "./support/admin.ts";
import { counted, show, wantsJson } from "./support/output.ts";

export function doctorCommand(): Command {
  const command = homeCommand(
    "doctor",
    "Check a game, running or not, and say how to fix each fault.",
  );
  return command.action(async () => {
    const { examine } = await import("./doctor/examine.ts");
    const findings: Finding[] = [];
    // Each is shown as it is found, because reading a large database takes a while.
    for await (const finding of examine(command)) {
      findings.push(finding);
      if (!wantsJson(command)) show(command, finding, linesOf(finding));
    }
    const count = (level: Finding["level"]): number =>
      findings.filter((one) => one.level === level).length;
    const [problems, warnings] = [count("problem"), count("warning")];
    const summary = `${counted(problems, "problem")} and ${counted(warnings, "warning")}.`;
    show(command, findings, ["", problems + warnings === 0 ? "All is well." : summary]);
    if (problems > 0) process.exitCode = 1;
  });
}

function linesOf({ level, check, message, fix }: Finding): string[] {
  const head = `${(level === "ok" ? level : level.toUpperCase()).padEnd(9)}${check.padEnd(14)}`;
  return [head + message, ...(fix ? [`${" ".repeat(head.length)}Fix: ${fix}`] : [])];
}
