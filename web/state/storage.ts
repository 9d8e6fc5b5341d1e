/** One value in the browser's storage, which may be full or forbidden. */
export class Stored<T> {
  readonly #area: "localStorage" | "sessionStorage";
  readonly #key: string;

  constructor(area: "localStorage" | "sessionStorage", name: string) {
    this.#area = area;
    this.#key = `holomush.v1.${name}`;
  }

  read(): T | undefined {
    try {
      return JSON.parse(globalThis[this.#area].getItem(this.#key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** `undefined` removes it. Gives whether it worked. */
  write(value: T | undefined): boolean {
    try {
      if (value === undefined) globalThis[this.#area].removeItem(this.#key);
      else globalThis[this.#area].setItem(this.#key, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }
}
