// Writes docs/plugin-api.md and the editor stubs in schemas/. Its test updates them.
import { PLUGIN_CALL } from "./call-functions.ts";
import { knownCapabilities } from "./capabilities.ts";
import { HOST_API, REPLIES, SECTIONS } from "./functions.ts";
import { QUESTIONS } from "./question-functions.ts";
import * as records from "./records.ts";
import { COMMAND_CALL, EVENT } from "./records.ts";
import {
  type Field,
  type Functions,
  type HostFunction,
  type RecordType,
  recordsIn,
  type Type,
} from "./types.ts";

interface Member {
  readonly name: string;
  readonly type: string;
  readonly doc: string;
}

const RECORDS: readonly RecordType[] = [
  ...new Set([...Object.values(records), ...[...HOST_API.values()].flatMap(recordsOf)]),
];

/** What the Lua binding adds to a record. */
const LUA_MEMBERS = new Map<RecordType, Member[]>([
  [PLUGIN_CALL, asMembers({ refuse: REPLIES.refuse })],
  [EVENT, [{ name: "data", type: "table", doc: "The payload, decoded." }]],
  [
    COMMAND_CALL,
    [
      ...asMembers({ ...REPLIES, ask: QUESTIONS.ask }),
      {
        name: "tell_room",
        type: "fun(text: string)",
        doc: "`holomush.tell_room` for the caller's room.",
      },
    ],
  ],
]);

export function markdownReference(): string {
  const sections = Object.entries(SECTIONS).flatMap(([title, functions]) => [
    `## ${title}`,
    ...Object.entries(functions).flatMap(([name, declared]) => describeFunction(name, declared)),
  ]);
  const types = RECORDS.flatMap((record) => [
    `### ${record.name}`,
    record.doc,
    tableOf("Field", membersOf(record)),
  ]);
  const parts = [
    "# Plugin API",
    "<!-- Generated from src/plugins/api. To update it, run: npx vitest run test/plugins/generated -u -->",
    "Every function of the `holomush` global. The [plugin guide](plugins.md) shows how to use them. A wrong argument, a missing capability or a passed limit raises an error. A number such as `#12` serves for any id. A name that ends in `?` is optional. An argument of type `table|string` is a table, or JSON text: put any other value in a table.",
    `The capabilities are ${knownCapabilities()
      .map((name) => `\`${name}\``)
      .join(
        ", ",
      )}. \`<prefix>\` is the stream's prefix. \`<kind>\` is \`location\` for a room or exit, \`object\` for a thing, or \`character\`. \`<speaker>\` is \`caller\` or \`thing\`. \`<privacy>\` is \`public\` or \`private\`, as the guide [lists them](plugin-rules.md#wrapping-a-built-in-command).`,
    ...sections,
    "## Types",
    ...types,
  ];
  return `${parts.join("\n\n")}\n`;
}

function asMembers(functions: Functions): Member[] {
  return Object.entries(functions).map(([name, declared]) => {
    const params = paramsOf(declared).map((param) => `${param.name}: ${param.type}`);
    return { name, type: `fun(${params.join(", ")})`, doc: declared.doc };
  });
}

function recordsOf({ params, result, handler }: HostFunction): RecordType[] {
  const types = [...Object.values(params), result].map((field) => field?.type);
  return [...types, handler?.receives].flatMap((type) => (type ? recordsIn(type) : []));
}

function describeFunction(name: string, declared: HostFunction): string[] {
  const { doc, capability, result, declines } = declared;
  const params = paramsOf(declared);
  return [
    `### ${name}`,
    `\`holomush.${name}(${params.map((param) => param.name).join(", ")})\``,
    capability ? `${doc} Needs \`${capability}\`.` : doc,
    params.length > 0 && tableOf("Parameter", params),
    result && `Returns \`${luaType(result.type)}${result.optional ? "?" : ""}\`. ${result.doc}`,
    declines && `Returns nil and the reason if ${declines}.`,
  ].filter((part) => typeof part === "string");
}

function tableOf(title: string, members: readonly Member[]): string {
  const rows = members.map(
    ({ name, type, doc }) => `| \`${name}\` | \`${type.replaceAll("|", "\\|")}\` | ${doc} |`,
  );
  return [`| ${title} | Type | Meaning |`, "| --- | --- | --- |", ...rows].join("\n");
}

export function luaStubs(): string {
  const classes = RECORDS.map((record) => [
    `---${record.doc}`,
    `---@class ${record.name}`,
    ...membersOf(record).map(({ name, type, doc }) => `---@field ${name} ${type} ${doc}`),
  ]);
  const parts = [
    ["---@meta", "-- For the Lua Language Server. Generated from src/plugins/api."],
    ...classes,
    ["json = {}"],
    ["---@param value any", "---@return string", "function json.encode(value) end"],
    ["---@param text string", "---@return any", "function json.decode(text) end"],
    ["holomush = { json = json }"],
    ["---The plugin's settings.", "---@type table<string, any>", "holomush.config = {}"],
    ...[...HOST_API].map(([name, declared]) => stubOf(name, declared)),
  ];
  return `${parts.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function stubOf(name: string, declared: HostFunction): string[] {
  const { doc, capability, result, declines } = declared;
  const params = paramsOf(declared);
  return [
    `---${doc}`,
    capability && `---Needs \`${capability}\`.`,
    ...params.map((param) => `---@param ${param.name} ${param.type} ${param.doc}`),
    result &&
      `---@return ${luaType(result.type)}${result.optional || declines ? "?" : ""} # ${result.doc}`,
    declines && `---@return string? # The reason, if ${declines}.`,
    `function holomush.${name}(${params.map((param) => param.name.replace("?", "")).join(", ")}) end`,
  ].filter((line) => typeof line === "string");
}

function paramsOf({ params, handler }: HostFunction): Member[] {
  const members = Object.entries(params).map(memberOf);
  if (!handler) return members;
  const type = `fun(${handler.receives ? `it: ${handler.receives.name}` : ""})`;
  return [...members, { name: "handler", type, doc: "What to call." }];
}

function membersOf(record: RecordType): Member[] {
  return [...Object.entries(record.fields).map(memberOf), ...(LUA_MEMBERS.get(record) ?? [])];
}

function memberOf([name, { type, doc, optional, choices }]: [string, Field]): Member {
  const shown = choices?.map((choice) => `"${choice}"`).join("|") ?? luaType(type);
  return { name: optional ? `${name}?` : name, type: shown, doc };
}

function luaType(type: Type): string {
  if (type === "bytes") return "string";
  if (typeof type === "string") return type === "json" ? "table|string" : type;
  if ("list" in type) return `${luaType(type.list)}[]`;
  return "map" in type ? `table<string, ${luaType(type.map)}>` : type.name;
}
