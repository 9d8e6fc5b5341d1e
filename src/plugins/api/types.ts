// The vocabulary that the host API is declared in. It is plain data, from which come the checks on
// arguments, TypeScript's types, each runtime's binding, the reference and the editor stubs.

export type Type =
  | "string"
  | "number"
  | "boolean"
  /** Any bytes. They are base64 in arguments and results, and a plain string in Lua. */
  | "bytes"
  /** A JSON object, as text or decoded. */
  | "json"
  | { readonly list: Type }
  | { readonly map: Type }
  | RecordType;

export interface RecordType {
  readonly name: string;
  readonly doc: string;
  readonly fields: Fields;
}

export interface Field {
  readonly type: Type;
  readonly doc: string;
  readonly optional?: true;
  readonly choices?: readonly string[];
}

/** In order, which is fixed: new fields go at the end. */
export type Fields = Readonly<Record<string, Field>>;

export interface HostFunction {
  readonly doc: string;
  /** A last segment in angle brackets depends on the arguments. See `capabilityFor`. */
  readonly capability?: string;
  readonly params: Fields;
  /** It also takes a function, which stays in the plugin and is called with this record, if any. */
  readonly handler?: {
    readonly receives?: RecordType;
    /** The first argument names the function, and a task of the kind "named" calls it. */
    readonly named?: true;
  };
  readonly result?: Field;
  /** It may be `Declined`, and this says when. */
  readonly declines?: string;
  /** It has no answer, so a plugin need not wait for one. A fault in it fails the handler. */
  readonly oneWay?: true;
}

export type Functions = Readonly<Record<string, HostFunction>>;

export type ValueOf<T> = T extends "string" | "bytes"
  ? string
  : T extends "number"
    ? number
    : T extends "boolean"
      ? boolean
      : T extends { list: infer Item }
        ? readonly ValueOf<Item>[]
        : T extends { map: infer Item }
          ? Readonly<Record<string, ValueOf<Item>>>
          : T extends { fields: infer Inner }
            ? ValuesOf<Inner>
            : unknown;

export type FieldValue<F> = F extends { choices: readonly (infer Choice)[] }
  ? Choice
  : F extends { type: infer T }
    ? ValueOf<T>
    : never;

type OptionalKeys<F> = { [K in keyof F]: F[K] extends { optional: true } ? K : never }[keyof F];

export type ValuesOf<F> = {
  readonly [K in Exclude<keyof F, OptionalKeys<F>>]: FieldValue<F[K]>;
} & {
  readonly [K in OptionalKeys<F>]?: FieldValue<F[K]> | undefined;
};

export function field<const T extends Type>(type: T, doc: string): { type: T; doc: string } {
  return { type, doc };
}

export function optional<const T extends Type>(
  type: T,
  doc: string,
): { type: T; doc: string; optional: true } {
  return { type, doc, optional: true };
}

/** The records that a type is made of, the innermost first. */
export function recordsIn(type: Type): RecordType[] {
  if (typeof type === "string") return [];
  if ("fields" in type) {
    return [...Object.values(type.fields).flatMap((field) => recordsIn(field.type)), type];
  }
  return recordsIn("list" in type ? type.list : type.map);
}

/** A fair request that the game turns down. The plugin gets the reason as a value, and goes on. */
export class Declined extends Error {}
