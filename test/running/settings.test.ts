import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CORE_SETTINGS, GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { loadSettings } from "../../src/platform/settings/load.ts";
import { temporaryFolder } from "../support/process.ts";

function file(content) {
  const path = join(temporaryFolder(), "core.yaml");
  writeFileSync(path, content);
  return path;
}

test("every address defaults to loopback", () => {
  expect(loadSettings(CORE_SETTINGS, file(""), {}, {}).grpc_addr).toEqual({
    host: "localhost",
    port: 9000,
  });
  expect(loadSettings(GATEWAY_SETTINGS, file(""), {}, {})).toMatchObject({
    telnet_addr: { host: "localhost", port: 4201 },
    web_addr: { host: "localhost", port: 4202 },
  });
});

test("a flag beats a variable, which beats the file", () => {
  const path = file("grpc_addr: a:1\n");
  const env = { HOLOMUSH_GRPC_ADDR: "[::1]:2" };
  expect(loadSettings(CORE_SETTINGS, path, {}, {}).grpc_addr).toEqual({ host: "a", port: 1 });
  expect(loadSettings(CORE_SETTINGS, path, {}, env).grpc_addr).toEqual({ host: "::1", port: 2 });
  expect(loadSettings(CORE_SETTINGS, path, { grpc_addr: "c:3" }, env).grpc_addr).toEqual({
    host: "c",
    port: 3,
  });
});

const TEXT = "game_name: Café ’99\r\n";

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["CP1252", Buffer.from(TEXT.replace("’", "\x92"), "latin1")],
  ["UTF-8 with a stray byte", Buffer.concat([Buffer.from(TEXT), Buffer.from("# \xe9", "latin1")])],
])("a config file saved as %s reads the same", (_encoding, bytes) => {
  expect(loadSettings(CORE_SETTINGS, file(bytes), {}, {}).game_name).toBe("Café ’99");
});

test.each([
  ["#\ngame_name: \xcc\xee\xff \xe8\xe3\xf0\xe0", /:2: .* Save the file as UTF-8/],
  ["game_name:Mine\nlog_level: info", /:1: .* a plain space after the colon/],
  ["game_name: Dune: Arrakis", /:1: .* in quotes/],
  ["game_name: {Mine}", /:1: game_name: expected text/],
])("%j is refused, with its line and the fix", (content, complaint) => {
  const path = file(Buffer.from(content, "latin1"));
  expect(() => loadSettings(CORE_SETTINGS, path, {}, {})).toThrow(complaint);
});

test("a name may be a number", () => {
  expect(loadSettings(CORE_SETTINGS, file("game_name: 1984"), {}, {}).game_name).toBe("1984");
});

test("broken YAML is reported with its line", () => {
  expect(() =>
    loadSettings(CORE_SETTINGS, file("log_level: info\nlog_level: warn\n"), {}, {}),
  ).toThrow(/core.yaml:2: /);
});
