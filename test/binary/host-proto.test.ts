import { readFileSync } from "node:fs";
import { join } from "node:path";
import { credentials, ServerCredentials, status } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { breakingChanges, renderHostProto } from "../../scripts/host-proto/render.ts";
import { renderSdkTypes } from "../../scripts/host-proto/sdk-types.ts";
import { HOST_API } from "../../src/plugins/api/functions.ts";
import { Declined, field, optional } from "../../src/plugins/api/types.ts";
import { RequestEnded, serveHost } from "../../src/plugins/binary/host-service.ts";
import { CapabilityDenied } from "../../src/plugins/supervisor/invocation.ts";
import { HostClient } from "../../src/protocol/gen/holomush/plugin/v1/host.ts";
import { ROOT, temporaryFolder } from "../support/process.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const proto = read("proto/holomush/plugin/v1/host.proto");

test("host.proto and the SDK's types are what npm run generate makes of the declarations", () => {
  expect(proto).toBe(renderHostProto(HOST_API));
  expect(read("sdk/typescript/gen/host-api.ts")).toBe(renderSdkTypes(HOST_API));
});

test("an event has the field numbers that plugins built from the guide expect", () => {
  const [event] = /^message Event \{.*?^\}/ms.exec(proto);
  expect(event.match(/\w+ \w+ = \d/g).slice(0, 7)).toEqual([
    ...["string id = 1", "string stream = 2", "string type = 3", "int64 timestamp = 4"],
    ...["string actor_kind = 5", "string actor_id = 6", "string payload = 7"],
  ]);
});

test("the generator allows additions, and notices whatever would break a built plugin", () => {
  const key = field("string", "");
  const broken = (params, name = "kv_get") => {
    const api = new Map(HOST_API);
    api.delete("kv_get");
    return breakingChanges(
      proto,
      renderHostProto(api.set(name, { ...HOST_API.get("kv_get"), params })),
    );
  };
  expect(broken({ key, extra: optional("string", "") })).toEqual([]);
  expect(broken({ extra: key, key })).toEqual(["KvGetRequest: string key = 1"]);
  expect(broken({ key: field("number", "") })).toEqual(["KvGetRequest: string key = 1"]);
  expect(broken({ key }, "kv_read")).toContain(
    "Host: rpc KvGet(KvGetRequest) returns (KvGetResponse)",
  );
});

test("each kind of failure has the status that host.proto states", async () => {
  const kinds = { Declined, CapabilityDenied, RequestEnded, Error };
  const path = join(temporaryFolder(), "host.sock");
  const server = await serveHost(path, ServerCredentials.createInsecure(), (_, { key }) => {
    throw new kinds[key]("é".repeat(100_000));
  });
  const client = new HostClient(`unix:${path}`, credentials.createInsecure());
  onTestFinished(() => {
    client.close();
    server.forceShutdown();
  });
  const statusOf = (key) =>
    new Promise((resolve) => client.kvGet({ key }, (error) => resolve(status[error.code])));
  expect(await Promise.all(Object.keys(kinds).map(statusOf))).toEqual([
    ...["FAILED_PRECONDITION", "PERMISSION_DENIED", "ABORTED", "INVALID_ARGUMENT"],
  ]);
});
