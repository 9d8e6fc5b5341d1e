import type { Clock } from "../../../platform/clock.ts";
import type { Logger } from "../../../platform/log.ts";
import type { CommandDeclaration, CommandRunner } from "../../../plugins/host.ts";
import { WRAP_TIMEOUT_MS } from "../../../plugins/limits.ts";
import type { Call, Command } from "../../game/commands/command.ts";
import type { CommandRegistry } from "../../game/commands/registry.ts";
import { askPlugin, type HandlerRun } from "./handler-run.ts";
import { type Wrapper, wrappedCommand } from "./wrapped-command.ts";

/**
 * Whatever a plugin does, a player can leave and reach the staff, and staff's notes and codes stay
 * theirs. What `@force` runs is wrapped, and not `@force`.
 */
const NEVER_WRAPPED = new Set([
  ...["quit", "@force", "report", "appeal", "@report"],
  ...["@note", "@resetcode"],
]);
/** Otherwise a command is public if it is `forcible`, so that a new one is private by default. */
const IS_PUBLIC: Readonly<Record<string, boolean>> = {
  "@@": false,
  "@pemit": false,
  think: false,
  finger: true,
  help: true,
  who: true,
};

/** The built-in commands that plugins have wrapped. */
export class Wrappers {
  readonly #registry: CommandRegistry<Command>;
  readonly #clock: Clock;
  readonly #log: Logger;
  /** In order of plugin. Two commands then never hold one plugin each and wait for the other's. */
  readonly #byCommand = new Map<Command, readonly Wrapper[]>();
  /** How many answers each plugin owes that are past their time. */
  readonly #overdue = new Map<string, number>();

  constructor(registry: CommandRegistry<Command>, clock: Clock, log: Logger) {
    this.#registry = registry;
    this.#clock = clock;
    this.#log = log;
  }

  /** The capability that wrapping a command needs. It throws if nothing may wrap it. */
  capabilityFor(name: string): string {
    const command = this.#registry.builtIn(name);
    if (!command) throw new Error(`there is no built-in command called "${name.slice(0, 40)}"`);
    if (command.secret || NEVER_WRAPPED.has(command.name)) {
      throw new Error(`${command.name} can never be wrapped`);
    }
    if (command.name !== name) throw new Error(`wrap "${name}" by its name, "${command.name}"`);
    return (IS_PUBLIC[name] ?? command.forcible) ? "wrap.public" : "wrap.private";
  }

  set(plugin: string, runner: CommandRunner, declarations: readonly CommandDeclaration[]): void {
    this.remove(plugin);
    for (const { name, wraps } of declarations) {
      const command = this.#registry.builtIn(name);
      if (!wraps || !command) continue;
      const ask: Wrapper["ask"] = (call, args) => this.#ask(plugin, runner, name, call, args);
      this.#change(command, [...(this.#byCommand.get(command) ?? []), { plugin, ...wraps, ask }]);
    }
  }

  remove(plugin: string): void {
    for (const [command, wrappers] of this.#byCommand) {
      this.#change(
        command,
        wrappers.filter((wrapper) => wrapper.plugin !== plugin),
      );
    }
  }

  #change(command: Command, wrappers: Wrapper[]): void {
    this.#byCommand.set(
      command,
      wrappers.sort((a, b) => (a.plugin < b.plugin ? -1 : 1)),
    );
    this.#registry.wrap(
      command,
      wrappers.length > 0 ? wrappedCommand(command, wrappers) : undefined,
    );
  }

  /** Gives nothing if the answer is late, or an earlier one still is. A late answer has no effect. */
  #ask(
    plugin: string,
    runner: CommandRunner,
    command: string,
    call: Call,
    args: string,
  ): Promise<HandlerRun | undefined> | undefined {
    if (this.#overdue.get(plugin)) return undefined;
    return new Promise((resolve) => {
      let isLate = false;
      const cancelDeadline = this.#clock.after(WRAP_TIMEOUT_MS, () => {
        isLate = true;
        if (this.#countOverdue(plugin, 1) === 1) {
          const what = `Its wrapper of ${command} took over ${WRAP_TIMEOUT_MS} ms`;
          this.#log.warn({ plugin }, `${what}, so its wrappers are skipped until it answers.`);
        }
        resolve(undefined);
      });
      void askPlugin(runner, call, { command, args }).then((run) => {
        cancelDeadline();
        if (!isLate) return resolve(run);
        this.#countOverdue(plugin, -1);
        run.release();
      });
    });
  }

  #countOverdue(plugin: string, change: number): number {
    const count = (this.#overdue.get(plugin) ?? 0) + change;
    this.#overdue.set(plugin, count);
    return count;
  }
}
