import { expect, test } from "vitest";
import { z } from "zod";
import { luaStubs, markdownReference } from "../../src/plugins/api/reference.ts";
import { MANIFEST } from "../../src/plugins/files/manifest.ts";

test("the reference is current", () =>
  expect(markdownReference()).toMatchFileSnapshot("../../docs/plugin-api.md"));

test("the editor stubs are current", () =>
  expect(luaStubs()).toMatchFileSnapshot("../../schemas/holomush.lua"));

test("the manifest's schema is current", () => {
  const json = `${JSON.stringify(z.toJSONSchema(MANIFEST, { io: "input" }), null, 2)}\n`;
  return expect(json).toMatchFileSnapshot("../../schemas/plugin.schema.json");
});
