import { call, index } from "../vm/calls.ts";
import { compileFile, setEnvironment } from "../vm/compile.ts";
import type { Native } from "../vm/fengari-types.ts";
import { closureOf, frameAt } from "../vm/frames.ts";
import { type Bytes, decodeUtf8, encodeUtf8 } from "../vm/lua-string.ts";
import { type Arguments, native, natives } from "../vm/native.ts";
import { Table } from "../vm/table.ts";
import { asString, isCallable, isTruthy, Userdata, type Value } from "../vm/values.ts";
import { readModuleFile } from "./module-file.ts";

/** Holds a module's place in `package.loaded` while it runs, and after it has failed. */
const LOADING = new Userdata();

/** The `package` table, and the globals `require` and `module`. */
export function createPackageLibrary(
  loaded: Table,
  folder: string | undefined,
): { library: Table; functions: Record<string, Native> } {
  const library = Table.record({
    loaded,
    preload: new Table(),
    loaders: Table.list([
      native((args) => findPreloaded(args, library)),
      native((args) => findFile(args, library, folder)),
    ]),
    path: "?.lua;?/init.lua",
    cpath: "",
    config: "/\n;\n?\n!\n-",
    seeall,
  });
  const functions = natives({
    require: (args) => requireModule(args, library, loaded),
    module: (args) => declareModule(args, loaded),
  });
  return { library, functions };
}

const seeall = native((args) => {
  const module = args.table(1);
  module.metatable ??= new Table();
  module.metatable.set("__index", args.thread.globals);
  return [];
});

function requireModule(args: Arguments, library: Table, loaded: Table): Value {
  const name = args.string(1);
  const known = loaded.get(name);
  if (known === LOADING) args.fail(`loop or previous error loading module '${name}'`);
  if (isTruthy(known)) return known;
  const loader = findLoader(args, library);
  loaded.set(name, LOADING);
  const [result] = call(args.thread, loader, [name]);
  if (result !== undefined) loaded.set(name, result);
  if (loaded.get(name) === LOADING) loaded.set(name, true);
  return loaded.get(name);
}

function findLoader(args: Arguments, library: Table): Value {
  const name = args.string(1);
  const loaders = tableField(args, library, "loaders");
  let tried = "";
  for (let i = 1; loaders.get(i) !== undefined; i++) {
    const [found] = call(args.thread, loaders.get(i), [name]);
    if (isCallable(found)) return found;
    tried += asString(found) ?? "";
  }
  return args.fail(`module '${name}' not found:${tried}`);
}

function tableField(args: Arguments, library: Table, name: string): Table {
  const field = library.get(name);
  return field instanceof Table ? field : args.fail(`'package.${name}' must be a table`);
}

function findPreloaded(args: Arguments, library: Table): Value {
  const name = args.string(1);
  const loader = index(args.thread, tableField(args, library, "preload"), name);
  return loader ?? `\n\tno field package.preload['${name}']`;
}

function findFile(args: Arguments, library: Table, folder: string | undefined): Value {
  if (folder === undefined) return "\n\tno files: this plugin has no folder of its own";
  const name = args.string(1);
  const templates = asString(library.get("path")) ?? args.fail("'package.path' must be a string");
  let tried = "";
  for (const template of templates.split(";").filter(Boolean)) {
    const path = template.replace(/^\.\//, "").split("?").join(name.replaceAll(".", "/"));
    const source = readModuleFile(folder, decodeUtf8(path));
    if (source !== undefined) {
      const chunk = compileFile(args.thread, encodeUtf8(source), path);
      if (typeof chunk !== "string") return chunk;
      args.fail(`error loading module '${name}' from file '${path}':\n\t${chunk}`);
    }
    tried += `\n\tno file '${path}'`;
  }
  return tried;
}

function declareModule(args: Arguments, loaded: Table): Value[] {
  const name = args.string(1);
  const known = loaded.get(name);
  const module = known instanceof Table ? known : globalTableAt(args, name);
  loaded.set(name, module);
  if (index(args.thread, module, "_NAME") === undefined) {
    module.set("_M", module);
    module.set("_NAME", name);
    module.set("_PACKAGE", name.slice(0, name.lastIndexOf(".") + 1));
  }
  const caller = closureOf(frameAt(args.thread, 1));
  setEnvironment(caller ?? args.fail("'module' not called from a Lua function"), module);
  for (const option of args.values.slice(1)) call(args.thread, option, [module]);
  return [];
}

/** The global table with a dotted name, made if need be. */
function globalTableAt(args: Arguments, name: Bytes): Table {
  return name.split(".").reduce((outer, key) => {
    const inner = outer.get(key) ?? new Table();
    if (!(inner instanceof Table)) return args.fail(`name conflict for module '${name}'`);
    outer.set(key, inner);
    return inner;
  }, args.thread.globals);
}
