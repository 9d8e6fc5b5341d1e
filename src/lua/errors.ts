/** An error in Lua code, such as `main.lua:12: attempt to call a nil value`. */
export class LuaError extends Error {
  /** Empty for a syntax error. */
  readonly traceback: string;

  constructor(message: string, traceback = "") {
    super(message);
    this.traceback = traceback;
  }
}

/** Thrown by a function that Lua called: `main.lua:3: bad argument #1 to 'log' (problem)`. */
export class ArgumentError extends Error {
  /** Counted from 1. */
  readonly position: number;

  constructor(position: number, problem: string) {
    super(problem);
    this.position = position;
  }
}
