import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { capabilityMatcher } from "../../src/plugins/api/capabilities.ts";
import { resolveConfig } from "../../src/plugins/files/config.ts";
import { readSource } from "../../src/plugins/files/source.ts";
import { streamMatcher } from "../../src/protocol/streams.ts";
import { temporaryFolder } from "../support/process.ts";

const VALID = "name: a\nversion: 1.0.0\ntype: lua\nlua-plugin:\n  entry: main.lua\n";

function read(manifest, code = "return 1", file = "plugin.yaml") {
  const folder = join(temporaryFolder(), "a");
  mkdirSync(folder);
  writeFileSync(join(folder, file), manifest);
  writeFileSync(join(folder, "main.lua"), code);
  writeFileSync(join(folder, "../outside.lua"), code);
  return readSource(folder);
}

test.each([
  [
    `${VALID}capabilites: []`,
    'plugin.yaml:6: capabilites: unknown key. Did you mean "capabilities"?',
  ],
  [
    `${VALID}capabilities:\n  - kv.read\n  - kv.wirte`,
    ':8: capabilities.1: "kv.wirte" is not a capability. Did you mean "kv.write"?',
  ],
  [`${VALID}capabilities: [events.emit.locaton]`, 'Did you mean "events.emit.location"?'],
  [`${VALID}engine: ">=99"`, ":6: engine: this server is version"],
  [
    `${VALID}config:\n  n:\n    type: integer\n    max: 3\n    default: 4`,
    ":10: config.n.default: expected at most 3",
  ],
  [VALID.replace("name: a", "name: My Plugin"), ":1: name: a name has"],
  [VALID.replace("1.0.0", "1.0"), ":2: version: expected a version such as 1.0.0"],
  [VALID.replace("entry", "entyr"), ':5: lua-plugin.entyr: unknown key. Did you mean "entry"?'],
  [VALID.replace("type: lua", "type: binary"), "binary-plugin: this is required"],
  [
    VALID.replace("main.lua", "../outside.lua"),
    "there is no ../outside.lua in the plugin's folder",
  ],
  ["", "name: this is required"],
  [VALID.replace("  entry", "\tentry"), "Indent with spaces."],
  [`\`\`\`yaml\n${VALID}\`\`\`\n`, "from Markdown"],
  ["name: [", "plugin.yaml:1:"],
])("a mistake is named with its place: %#", (manifest, message) => {
  expect(() => read(manifest)).toThrow(message);
});

test.each([
  ["a BOM and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["CP1252", (text) => Buffer.from(text, "latin1")],
])("files may be saved with %s", (form, encode) => {
  const source = read(
    encode(`${VALID}description: café\nevents:\n`),
    encode('return "é"\n'),
    "plugin.yml",
  );
  expect(source).toMatchObject({ manifest: { description: "café" }, code: 'return "é"\n' });
  const doubted = source.warnings.map((warning) => warning.split(" ")[0]);
  expect(doubted).toEqual(form === "CP1252" ? ["plugin.yml", "main.lua"] : []);
});

test("the admin's values are checked against the fields", () => {
  const fields = {
    mode: { type: "string", choices: ["a", "b"], default: "a" },
    key: { type: "string", required: true },
  };
  expect(resolveConfig("p", fields, { key: "k" })).toEqual({ mode: "a", key: "k" });
  expect(() => resolveConfig("p", fields, {})).toThrow("plugins.p.key: this must be set");
  expect(() => resolveConfig("p", fields, { key: "k", mode: "c" })).toThrow("expected one of a, b");
  expect(() => resolveConfig("p", fields, { mdoe: "a" })).toThrow('Did you mean "mode"?');
});

test("capability and stream patterns match as the rules say", () => {
  const fits = ([part, ...parts], names) => {
    if (part === undefined) return names.length === 0;
    if (part !== "**")
      return names.length > 0 && [names[0], "*"].includes(part) && fits(parts, names.slice(1));
    if (parts.length === 0) return names.length > 0;
    return names.some((_, skipped) => fits(parts, names.slice(skipped)));
  };
  const segments = (...from) => fc.array(fc.constantFrom(...from), { minLength: 1, maxLength: 5 });
  const property = fc.property(
    segments("a", "b", "*", "**"),
    segments("a", "b"),
    (pattern, name) => {
      const expected = fits(pattern, name);
      expect(capabilityMatcher([pattern.join(".")])(name.join("."))).toBe(expected);
      expect(streamMatcher([pattern.join(":")])(name.join(":"))).toBe(
        expected || pattern.join() === "*",
      );
    },
  );
  fc.assert(property, { seed: 3, numRuns: 3000 });
});
