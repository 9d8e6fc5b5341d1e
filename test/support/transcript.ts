import { EventEmitter } from "node:events";

/** Only ends a wait whose line never comes, with a message more useful than the test's own timeout. */
const PATIENCE_MS = 40_000;

/** Lines that arrive over time, and a way to wait for one. */
export class Transcript extends EventEmitter {
  readonly name: string;
  lines: string[] = [];
  ended = false;
  /** `sees` reads on from here. */
  position = 0;
  #partial = "";

  constructor(name: string) {
    super();
    this.name = name;
    this.setMaxListeners(0);
  }

  /** Takes text that may stop in the middle of a line. */
  write(text: string) {
    const lines = (this.#partial + text).split(/\r?\n/);
    this.#partial = lines.pop() ?? "";
    for (const line of lines) this.lines.push(line);
    this.emit("change");
  }

  end() {
    this.ended = true;
    this.emit("change");
  }

  /** Waits for the next line that contains a string or matches a pattern, and gives that line. */
  async sees(wanted: string | RegExp) {
    const matches = (line = "") =>
      wanted instanceof RegExp ? wanted.test(line) : line.includes(wanted);
    let next = this.position;
    await this.until(() => {
      while (next < this.lines.length && !matches(this.lines[next])) next++;
      return next < this.lines.length;
    }, String(wanted));
    this.position = next + 1;
    return this.lines[next];
  }

  closes() {
    return this.until(() => this.ended, "the end");
  }

  until(condition: () => boolean, what: string) {
    const failure = new Error();
    return new Promise<void>((resolve, reject) => {
      const settle = (met: boolean) => {
        clearTimeout(timer);
        this.off("change", check);
        const last = this.lines.slice(-25).map((line) => line.slice(0, 300));
        failure.message = `${this.name} never saw ${what}. The last lines were:\n${last.join("\n")}`;
        return met ? resolve() : reject(failure);
      };
      const check = () => {
        if (condition()) settle(true);
        else if (this.ended) settle(false);
      };
      const timer = setTimeout(settle, PATIENCE_MS, false);
      this.on("change", check);
      check();
    });
  }
}
