export interface TargetRow {
  readonly work: string;
  readonly measured: string;
  readonly target: string;
  /** Undefined if it could not be measured. */
  readonly isMet: boolean | undefined;
}

/** Prints each figure beside its target, and has the process exit with 1 if one is missed. */
export function printTargets(rows: readonly TargetRow[]): void {
  console.log("| Work | Measured | Target | |\n| --- | --- | --- | --- |");
  for (const { work, measured, target, isMet } of rows) {
    const verdict = isMet === undefined ? "" : isMet ? "met" : "MISSED";
    console.log(`| ${work} | ${measured} | ${target} | ${verdict} |`);
    if (isMet === false) process.exitCode = 1;
  }
}
