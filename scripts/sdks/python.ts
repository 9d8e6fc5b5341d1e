// Writes the Python SDK's records and plain host functions.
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
  string: "str",
  boolean: "bool",
  bytes: "bytes",
  json: "Json",
};

export function renderPythonClient(): string {
  return `# ${NOTICE}
from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .._link import Json, Link, json_text
from . import host_pb2 as pb


${[...RECORDS.map(record), ...GIVEN_RECORDS.map(givenRecord)].join("\n\n\n")}


class Functions(Link):
${PLAIN_FUNCTIONS.map(([name, declared]) => method(name, declared)).join("\n\n")}
`;
}

function docstring(paragraphs: string[], indent: string): string {
  const text = paragraphs.map((lines) => wrap(lines, 86).join(`\n${indent}`)).join(`\n\n${indent}`);
  return `${indent}"""${text}${text.includes("\n") ? `\n${indent}` : ""}"""`;
}

function annotation(field: Field, message: string, key: string, list = "list"): string {
  const name = (type: Type): string => {
    if (type === "number") return isWhole(message, key) ? "int" : "float";
    if (typeof type === "string") return SCALARS[type] ?? unsupported(type);
    if ("list" in type) return `${list}[${name(type.list)}]`;
    return "map" in type ? `dict[str, ${name(type.map)}]` : type.name;
  };
  const choices = field.choices?.map((choice) => `"${choice}"`).join(", ");
  return `${choices ? `Literal[${choices}]` : name(field.type)}${field.optional ? " | None" : ""}`;
}

function fromWire({ type, optional }: Field, message: string, key: string): string {
  const convert = (type: Type, value: string): string => {
    if (typeof type === "string") return value;
    if ("fields" in type) return `to_${type.name.toLowerCase()}(${value})`;
    if ("map" in type) return typeof type.map === "string" ? `dict(${value})` : unsupported(type);
    if (typeof type.list === "string") return `list(${value})`;
    if (!("fields" in type.list)) return unsupported(type);
    return `[${convert(type.list, "item")} for item in ${value}]`;
  };
  const value = convert(type, `${message}.${key}`);
  return optional ? `${value} if ${message}.HasField("${key}") else None` : value;
}

function toWire({ type, optional }: Field, value: string): string {
  if (typeof type === "string") return type === "json" ? `json_text(${value})` : value;
  if ("fields" in type) {
    return `from_${type.name.toLowerCase()}(${value})${optional ? ` if ${value} else None` : ""}`;
  }
  const item = "list" in type ? type.list : type.map;
  if (typeof item === "string") return value;
  if ("list" in type && "fields" in item) {
    return `[from_${item.name.toLowerCase()}(item) for item in ${value} or ()]`;
  }
  if (!("list" in item && item.list === "string")) return unsupported(type);
  return `[pb.StringList(items=item) for item in ${value}]`;
}

function record({ name, doc, fields }: RecordType): string {
  const entries = Object.entries(fields);
  const members = entries.map(([key, field]) => {
    const type = annotation({ ...field, choices: undefined }, name, key);
    return `    ${key}: ${type}\n${docstring([describeField(field)], "    ")}`;
  });
  return `@dataclass(frozen=True)
class ${name}:
${docstring([doc], "    ")}

${members.join("\n")}


def to_${name.toLowerCase()}(wire: pb.${name}) -> ${name}:
    return ${name}(
${entries.map(([key, field]) => `        ${key}=${fromWire(field, "wire", key)},`).join("\n")}
    )`;
}

function givenRecord({ name, doc, fields }: RecordType): string {
  const entries = Object.entries(fields);
  const members = entries.map(([key, field]) => {
    const absent = field.type === "boolean" ? "bool = False" : undefined;
    const type = annotation(field, name, key, "Sequence");
    const declared = field.optional ? (absent ?? `${type} = None`) : type;
    return `    ${key}: ${declared}\n${docstring([describeField(field)], "    ")}`;
  });
  return `@dataclass(frozen=True)
class ${name}:
${docstring([doc], "    ")}

${members.join("\n")}


def from_${name.toLowerCase()}(given: ${name}) -> pb.${name}:
    return pb.${name}(
${entries.map(([key, field]) => `        ${key}=${toWire(field, `given.${key}`)},`).join("\n")}
    )`;
}

function method(name: string, declared: HostFunction): string {
  const rpc = pascalCase(name);
  const params = Object.entries(declared.params);
  const result = resultOf(declared);
  const signature = params.map(([key, field]) => {
    if (field.optional && field.type === "boolean") return `, ${key}: bool = False`;
    const type = annotation(field, `${rpc}Request`, key, "Sequence");
    return `, ${key}: ${type}${field.optional ? " = None" : ""}`;
  });
  const returns = result ? annotation(result, `${rpc}Response`, "result") : "None";
  const notes = params.map(([key, { doc }]) => `:param ${key}: ${doc}`);
  const request = params.map(([key, field]) => `${key}=${toWire(field, key)}`).join(", ");
  const call = `self._call("${rpc}", pb.${rpc}Request(${request}), pb.${rpc}Response)`;
  return `    def ${name}(self${signature.join("")}) -> ${returns}:
${docstring([describeFunction(declared), ...notes], "        ")}
        ${result ? `out = ${call}\n        return ${fromWire(result, "out", "result")}` : call}`;
}
