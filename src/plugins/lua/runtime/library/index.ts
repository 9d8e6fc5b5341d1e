import type { Thread } from "../vm/fengari-types.ts";
import { Table } from "../vm/table.ts";
import { TAG } from "../vm/values.ts";
import { baseFunctions, createPrint } from "./base.ts";
import { coroutineFunctions } from "./coroutine.ts";
import { stringFunctions } from "./string.ts";

export interface LibraryOptions {
  /** Where `require` finds files. Without one it finds none. */
  folder?: string | undefined;
  /** Takes the text of each call to `print`, without a line ending. */
  print(text: string): void;
}

export function openLibraries(main: Thread, options: LibraryOptions): void {
  const string = Table.record(stringFunctions);
  const coroutine = Table.record(coroutineFunctions);
  const all = { ...baseFunctions, print: createPrint(options.print), string, coroutine };
  for (const [name, value] of Object.entries(all)) main.globals.set(name, value);
  main.l_G.mt[TAG.string & 15] = Table.record({ __index: string });
}
