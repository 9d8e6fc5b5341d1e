// Everything that Lua code can reach, until the host adds to it, is listed here.
import type { Thread } from "../vm/fengari-types.ts";
import { Table } from "../vm/table.ts";
import { setStringMetatable } from "../vm/values.ts";
import { baseFunctions, createPrint } from "./base.ts";
import { coroutineFunctions } from "./coroutine.ts";
import { debugFunctions } from "./debug.ts";
import { createMathLibrary } from "./math.ts";
import { createMemoryFunctions } from "./memory.ts";
import { createOsLibrary } from "./os.ts";
import { createPackageLibrary } from "./package.ts";
import { stringFunctions } from "./string.ts";
import { tableFunctions } from "./table.ts";

/** By default, the real time and numbers that differ on every run. */
export interface Environment {
  nowMs?: (() => number) | undefined;
  /** As if given to `math.randomseed`. */
  seed?: number | undefined;
}

export interface LibraryOptions extends Environment {
  /** Where `require` finds files. Without one it finds none. */
  folder?: string | undefined;
  /** Takes the text of each call to `print`, without a line ending. */
  print(text: string): void;
}

export function openLibraries(main: Thread, options: LibraryOptions): void {
  const loaded = new Table();
  const packages = createPackageLibrary(loaded, options.folder);
  const libraries = {
    _G: main.globals,
    coroutine: Table.record(coroutineFunctions),
    debug: Table.record(debugFunctions),
    math: Table.record(createMathLibrary(options.seed)),
    os: Table.record(createOsLibrary(options.nowMs ?? Date.now)),
    package: packages.library,
    string: Table.record(stringFunctions),
    table: Table.record(tableFunctions),
  };
  loaded.assign(libraries);
  main.globals.assign({
    ...libraries,
    ...baseFunctions,
    ...packages.functions,
    ...createMemoryFunctions(),
    print: createPrint(options.print),
    _VERSION: "Lua 5.1",
  });
  setStringMetatable(main, Table.record({ __index: libraries.string }));
}
