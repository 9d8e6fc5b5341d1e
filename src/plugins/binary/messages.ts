// Converts between the host API's values and the messages that are generated from its declarations.
import type { Field, Fields, Type } from "../api/types.ts";

type Table = Readonly<Record<string, unknown>>;

/** How one side holds values. Messages always have names in camel case, and bytes in a Buffer. */
export interface Style {
  spell(declaredName: string): string;
  toBuffer(value: unknown): Buffer;
  fromBuffer(bytes: Buffer): unknown;
}

const AS_DECLARED: Style = {
  spell: (name) => name,
  toBuffer: (value) => Buffer.from(value as string, "base64"),
  fromBuffer: (bytes) => bytes.toString("base64"),
};

const spellings = new Map<string, string>();

export function camelCase(name: string): string {
  const spelt = spellings.get(name) ?? name.replace(/_(.)/g, (_, next) => next.toUpperCase());
  spellings.set(name, spelt);
  return spelt;
}

export function toMessage(fields: Fields, value: Table, style = AS_DECLARED): Table {
  const message: Record<string, unknown> = {};
  for (const name in fields) {
    message[camelCase(name)] = encode(
      (fields[name] as Field).type,
      value[style.spell(name)],
      style,
    );
  }
  return message;
}

export function fromMessage(fields: Fields, message: Table, style = AS_DECLARED): Table {
  const value: Record<string, unknown> = {};
  for (const name in fields) {
    const { type, optional } = fields[name] as Field;
    const item = message[camelCase(name)];
    // Protobuf cannot tell an empty list from a missing one.
    if (item === undefined || (optional && Array.isArray(item) && item.length === 0)) continue;
    value[style.spell(name)] = decode(type, item, style);
  }
  return value;
}

function encode(type: Type, value: unknown, style: Style): unknown {
  if (type === "json" && typeof value === "object" && value) return JSON.stringify(value);
  if (type === "bytes" && value !== undefined) return style.toBuffer(value);
  if (typeof type === "string") return value ?? undefined;
  if ("fields" in type) return value ? toMessage(type.fields, value as Table, style) : undefined;
  return mapItems(type, value, (inner, item) => {
    const encoded = encode(inner, item, style);
    return isCollection(inner) ? { items: encoded } : encoded;
  });
}

function decode(type: Type, value: unknown, style: Style): unknown {
  if (type === "bytes") return style.fromBuffer(value as Buffer);
  if (typeof type === "string") return value;
  if ("fields" in type) return fromMessage(type.fields, value as Table, style);
  return mapItems(type, value, (inner, item) =>
    decode(inner, isCollection(inner) ? (item as Table).items : item, style),
  );
}

function mapItems(
  type: { list: Type } | { map: Type },
  items: unknown,
  convert: (inner: Type, item: unknown) => unknown,
): unknown {
  if ("list" in type) return ((items ?? []) as unknown[]).map((item) => convert(type.list, item));
  const entries = Object.entries(items ?? {});
  return Object.fromEntries(entries.map(([key, item]) => [key, convert(type.map, item)]));
}

/** Inside another, a list or map is wrapped in a message. */
function isCollection(type: Type): boolean {
  return typeof type !== "string" && !("fields" in type);
}
