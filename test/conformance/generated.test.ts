import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pascalCase } from "../../scripts/host-proto/render.ts";
import { renderGoClient } from "../../scripts/sdks/go.ts";
import { renderPythonClient } from "../../scripts/sdks/python.ts";
import { COMMAND_OPTIONS, EVENT } from "../../src/plugins/api/records.ts";
import { ROOT } from "../support/process.ts";

const read = (path) => readFileSync(join(ROOT, "sdk", path), "utf8");

test.each([
  ["go/api.pb.go", renderGoClient],
  ["python/holomush_plugin/gen/api.py", renderPythonClient],
])("sdk/%s is current", (path, render) => {
  expect(read(path), "Run npm run generate && npm run generate:sdks").toBe(render());
});

test.each(Object.keys(COMMAND_OPTIONS.fields))("the SDKs pass on a command's %s", (option) => {
  expect(read("go/host.go")).toContain(`options.${pascalCase(option)}`);
  expect(read("python/holomush_plugin/_host.py")).toMatch(new RegExp(`^ +${option}=`, "m"));
});

test.each(Object.keys(EVENT.fields))("the SDKs pass on an event's %s", (field) => {
  expect(read("go/event.go")).toContain(`in.Get${pascalCase(field)}()`);
  expect(read("python/holomush_plugin/_event.py")).toContain(`    ${field}: `);
});
