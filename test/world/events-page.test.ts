import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as z from "zod";
import { CATALOGUE } from "../../src/protocol/catalogue/index.ts";

const PAGE = "../../docs/events.md";
/** The rest of the page is written in place. */
const GENERATED = /^## Types$.*?(?=^## Events from plugins$)/ms;

const code = (text) => `\`${text}\``;
const row = (...cells) => `| ${cells.join(" | ")} |`;
const table = (columns, rows) =>
  [row(...columns), row(...columns.map(() => "---")), ...rows].join("\n");

function kindOf(schema) {
  if ("const" in schema) return code(schema.const);
  if (schema.enum) return schema.enum.map((value) => code(`"${value}"`)).join(", ");
  return schema.items ? `list of ${kindOf(schema.items)}s` : schema.type;
}

function fieldsOf({ fields }) {
  const { properties, required = [] } = z.toJSONSchema(z.object(fields));
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    mark: required.includes(name) ? "" : "?",
    kind: kindOf(schema),
    meaning: schema.description,
  }));
}

function exampleOf({ wording, fields }) {
  if (!wording) return "Nothing";
  const line = { name: "Al", words: "…", action: "Al …", to: ["Bob"], label: "", title: "" };
  return code(wording(line, Object.fromEntries(Object.keys(fields).map((name) => [name, "…"]))));
}

function typeRows() {
  return [...CATALOGUE].map(([type, declared]) => {
    const fields = fieldsOf(declared).map(({ name, mark }) => code(name + mark));
    const streams = declared.streams.map(code);
    return row(
      code(type),
      streams.join(", "),
      fields.join(", "),
      declared.when,
      exampleOf(declared),
    );
  });
}

/** A name with more than one meaning says which types have each. */
function fieldRows() {
  const byName = new Map();
  for (const [type, declared] of CATALOGUE) {
    for (const { name, kind, meaning } of fieldsOf(declared)) {
      expect(meaning, `the meaning of ${name} in ${type}`).toBeTruthy();
      const meanings = byName.get(name) ?? new Map();
      const types = [...(meanings.get(meaning)?.types ?? []), code(type)];
      byName.set(name, meanings.set(meaning, { kind, types }));
    }
  }
  return [...byName.keys()].sort().flatMap((name) =>
    [...byName.get(name)].map(([meaning, { kind, types }]) => {
      const where = byName.get(name).size > 1 && types.length <= 3 ? ` in ${types.join(", ")}` : "";
      return row(code(name) + where, kind, meaning);
    }),
  );
}

test("docs/events.md lists the catalogue", async () => {
  const generated = `## Types

<!-- Generated from src/protocol/catalogue/, down to "Events from plugins". -->

A field marked \`?\` is sometimes absent.

${table(["Type", "Streams", "Payload", "When", "Others see"], typeRows())}

## Fields

${table(["Field", "Value", "Meaning"], fieldRows())}

`;
  const page = readFileSync(new URL(PAGE, import.meta.url), "utf8");
  expect(page).toMatch(GENERATED);
  await expect(page.replace(GENERATED, () => generated)).toMatchFileSnapshot(PAGE);
});
