import { didYouMean } from "../../platform/suggest.ts";
import type { Arguments } from "./functions.ts";
import type { Field, Fields, Type } from "./types.ts";

/** Gives the arguments in their declared types, or throws an error that names the one at fault. */
export function checkFields(fields: Fields, given: Arguments, path = ""): Arguments {
  const checked: Record<string, unknown> = {};
  for (const name in given) {
    if (Object.hasOwn(fields, name)) continue;
    throw new Error(`${path}${name} is unknown.${didYouMean(name, Object.keys(fields))}`);
  }
  for (const name in fields) {
    checked[name] = checkField(fields[name] as Field, given[name], path + name);
  }
  return checked;
}

export function checkField(
  { type, optional, choices }: Field,
  value: unknown,
  path: string,
): unknown {
  if (optional && (value === undefined || value === null)) return undefined;
  const checked = checkValue(type, value, path);
  if (choices && !choices.includes(checked as string)) {
    throw new Error(`${path} must be one of ${choices.join(", ")}`);
  }
  return checked;
}

function checkValue(type: Type, value: unknown, path: string): unknown {
  const expected = (what: string): never => {
    throw new Error(`${path} must be ${what}, not ${describe(value)}`);
  };
  if (type === "string" && typeof value === "number") return String(Number(value.toPrecision(14)));
  if (type === "number") return Number.isFinite(value) ? value : expected("a finite number");
  if (type === "bytes") return isBase64(value) ? value : expected("bytes in base64");
  if (type === "json") return checkJson(value) ?? expected("JSON text or a table of fields");
  if (typeof type === "string") return typeof value === type ? value : expected(`a ${type}`);

  if ("list" in type) {
    const items = isEmpty(value) ? [] : value;
    if (!Array.isArray(items)) return expected("a list");
    return items.map((item, index) => checkValue(type.list, item, `${path}[${index + 1}]`));
  }
  const table = isEmpty(value) ? {} : value;
  if (!isTable(table)) return expected("a table of fields");
  if ("fields" in type) return checkFields(type.fields, table, `${path}.`);
  return Object.fromEntries(
    Object.entries(table).map(([key, item]) => [key, checkValue(type.map, item, `${path}.${key}`)]),
  );
}

function isBase64(value: unknown): boolean {
  return typeof value === "string" && /^[A-Za-z0-9+/]*={0,2}$/.test(value);
}

function checkJson(value: unknown): unknown {
  return typeof value === "string" || isTable(value) ? value : undefined;
}

export function isTable(value: unknown): value is Arguments {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Lua has one empty table for both lists and records. */
function isEmpty(value: unknown): boolean {
  return typeof value === "object" && value !== null && Object.keys(value).length === 0;
}

function describe(value: unknown): string {
  if (value === undefined || value === null) return "nil";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "number") return String(value);
  return typeof value === "object" ? "a table" : `a ${typeof value}`;
}
