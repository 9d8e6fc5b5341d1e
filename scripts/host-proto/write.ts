// Rewrites host.proto and the TypeScript SDK's types, unless that would break plugins that are already built.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { HOST_API } from "../../src/plugins/api/functions.ts";
import { breakingChanges, renderHostProto } from "./render.ts";
import { renderSdkTypes } from "./sdk-types.ts";

const file = new URL("../../proto/holomush/plugin/v1/host.proto", import.meta.url);
const proto = renderHostProto(HOST_API);
const broken = breakingChanges(existsSync(file) ? readFileSync(file, "utf8") : "", proto);

if (broken.length > 0) {
  console.error(`These would change or go from host.proto:\n  ${broken.join("\n  ")}`);
  console.error("Keep what is declared in src/plugins/api as it is, and add new fields last.");
  process.exitCode = 1;
} else {
  writeFileSync(file, proto);
  const types = new URL("../../sdk/typescript/gen/host-api.ts", import.meta.url);
  writeFileSync(types, renderSdkTypes(HOST_API));
}
