// Writes the Go SDK's records and plain host functions, laid out as gofmt would.
import type { Field, HostFunction, RecordType, Type } from "../../src/plugins/api/types.ts";
import { pascalCase } from "../host-proto/render.ts";
import {
  describeField,
  describeFunction,
  GIVEN_RECORDS,
  isWhole,
  NOTICE,
  PLAIN_FUNCTIONS,
  RECORDS,
  resultOf,
  unsupported,
  wrap,
} from "./api.ts";

const SCALARS: Record<string, string> = {
  string: "string",
  boolean: "bool",
  bytes: "[]byte",
  json: "any",
};

export function renderGoClient(): string {
  return `${[
    `// ${NOTICE}`,
    "package plugin",
    'import (\n\t"context"\n\n\t"holomush/plugin/internal/gen"\n)',
    ...RECORDS.map(record),
    ...GIVEN_RECORDS.map(givenRecord),
    ...PLAIN_FUNCTIONS.map(([name, declared]) => method(name, declared)),
  ].join("\n\n")}\n`;
}

function exported(name: string): string {
  return pascalCase(name).replace(/(?:Id|Kv|Url)(?=s?(?![a-z]))/g, (word) => word.toUpperCase());
}

function local(name: string): string {
  if (name === "type") return "eventType";
  return exported(name).replace(/^(?:ID|URL|.)/, (start) => start.toLowerCase());
}

function comment(text: string, indent = ""): string {
  return wrap(text, 92)
    .map((line) => `${indent}// ${line}`)
    .join("\n");
}

function goType(type: Type, message: string, key: string): string {
  if (type === "number") return isWhole(message, key) ? "int64" : "float64";
  if (typeof type === "string") return SCALARS[type] ?? unsupported(type);
  if ("list" in type) return `[]${goType(type.list, message, key)}`;
  return "map" in type ? `map[string]${goType(type.map, message, key)}` : type.name;
}

function fromWire(type: Type, value: string): string {
  if (typeof type === "string") return value;
  if ("fields" in type) return `to${type.name}(${value})`;
  const item = "list" in type ? type.list : type.map;
  if (typeof item === "string") return value;
  return "list" in type && "fields" in item ? `each(${value}, to${item.name})` : unsupported(type);
}

function toWire({ type, optional }: Field, value: string): string {
  if (type === "json") return optional ? `unlessZero(${value}JSON)` : `${value}JSON`;
  if (type === "bytes") return value;
  if (typeof type === "string") return optional ? `unlessZero(${value})` : value;
  if ("fields" in type) return `from${type.name}(${value})`;
  const item = "list" in type ? type.list : type.map;
  if (typeof item === "string") return value;
  if ("list" in type && "fields" in item) return `each(${value}, from${item.name})`;
  return "list" in item && item.list === "string"
    ? `each(${value}, stringList)`
    : unsupported(type);
}

function struct({ name, doc, fields }: RecordType): string {
  const members = Object.entries(fields).map(([key, field]) => {
    const tag = `\`json:"${key}${field.optional ? ",omitempty" : ""}"\``;
    const member = `${exported(key)} ${goType(field.type, name, key)} ${tag}`;
    return `${comment(describeField(field), "\t")}\n\t${member}`;
  });
  return `${comment(`${name}: ${doc}`)}
type ${name} struct {
${members.join("\n")}
}`;
}

function givenRecord(type: RecordType): string {
  const { name, fields } = type;
  const copies = Object.entries(fields).map(
    ([key, field]) => `\tout.${pascalCase(key)} = ${toWire(field, `in.${exported(key)}`)}`,
  );
  return `${struct(type)}

func from${name}(in ${name}) *gen.${name} {
\tout := &gen.${name}{}
${copies.join("\n")}
\treturn out
}`;
}

function record(type: RecordType): string {
  const { name, fields } = type;
  const copies = Object.entries(fields).map(
    ([key, { type }]) => `\tout.${exported(key)} = ${fromWire(type, `in.Get${pascalCase(key)}()`)}`,
  );
  return `${struct(type)}

func to${name}(in *gen.${name}) (out ${name}) {
${copies.join("\n")}
\treturn out
}`;
}

function method(name: string, declared: HostFunction): string {
  const rpc = pascalCase(name);
  const params = Object.entries(declared.params);
  const { types, zeros, values } = results(resultOf(declared), `${rpc}Response`);
  const signature = params.map(([key, { type, optional }], index) => {
    const written = goType(type, `${rpc}Request`, key);
    const isVariadic = optional && index === params.length - 1 && written === "[]string";
    return `, ${local(key)} ${isVariadic ? "...string" : written}`;
  });
  const encodings = params
    .filter(([, { type }]) => type === "json")
    .flatMap(([key]) => [
      `${local(key)}JSON, err := jsonText(${local(key)})`,
      `if err != nil {\n\t\treturn ${zeros}hostError("${name}", err)\n\t}`,
    ]);
  const request = params.map(([key, field]) => `${pascalCase(key)}: ${toWire(field, local(key))}`);
  const assign = values ? "out, err :=" : `_, err ${encodings.length > 0 ? "=" : ":="}`;
  const body = [
    ...encodings,
    `${assign} h.rpc.${rpc}(ctx, &gen.${rpc}Request{${request.join(", ")}})`,
    `return ${values}hostError("${name}", err)`,
  ];
  const notes = params.map(
    ([key, field]) =>
      `\n//\n${comment(`${local(key)}${field.optional ? " (optional)" : ""}: ${describeField(field)}`)}`,
  );
  const doc = describeFunction(declared).replace(/^./, (letter) => letter.toLowerCase());
  return `${comment(`${exported(name)} ${doc}`)}${notes.join("")}
func (h *Host) ${exported(name)}(ctx context.Context${signature.join("")}) ${types} {
\t${body.join("\n\t")}
}`;
}

/** A result that may be missing comes with a flag, as from a map. */
function results(result: Field | undefined, message: string) {
  if (!result) return { types: "error", zeros: "", values: "" };
  const type = goType(result.type, message, "result");
  const value = fromWire(result.type, "out.GetResult()");
  if (!result.optional) {
    return { types: `(${type}, error)`, zeros: `*new(${type}), `, values: `${value}, ` };
  }
  return {
    types: `(value ${type}, found bool, err error)`,
    zeros: "value, false, ",
    values: `${value}, out != nil && out.Result != nil, `,
  };
}
