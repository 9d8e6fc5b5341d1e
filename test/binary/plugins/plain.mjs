// A plugin that does only what go-plugin's guide for other languages asks: one service, a health
// check and a handshake. It uses none of our code. Saying "NAME WORD" makes it misbehave.
//
// Arguments: its name, its greeting, and where to listen. With TLS_PAIR it answers AutoMTLS.
import { spawn } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { existsSync, writeFileSync, writeSync } from "node:fs";
import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";
import grpc from "@grpc/grpc-js";

const [name, greeting, address = `unix:${process.env.PLUGIN_UNIX_SOCKET_DIR}/s`] =
  process.argv.slice(2);
let isServing = true;

/** The length-delimited fields of a message, by number. */
function fieldsOf(bytes) {
  const fields = {};
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len; ) {
    const [number, type] = reader.tag();
    fields[number] = type === 2 ? Buffer.from(reader.bytes()) : reader.skip(type);
  }
  return fields;
}

function say(stream, message) {
  const payload = JSON.stringify({ message });
  const event = new BinaryWriter().tag(1, 2).bytes(stream).tag(2, 2).string("say");
  const bytes = event.tag(3, 2).string(payload).finish();
  return Buffer.from(new BinaryWriter().tag(1, 2).bytes(bytes).finish());
}

function flood(pipe) {
  pipe.write("flood\n".repeat(10_000), () => setImmediate(flood, pipe));
}

const DEEDS = {
  hello: () => greeting,
  pid: () => `pid ${process.pid}`,
  env() {
    writeFileSync("env.json", JSON.stringify(process.env));
    return "written";
  },
  fork: () => `child ${spawn("sleep", ["600"], { stdio: "inherit" }).pid}`,
  log() {
    console.log("plain on stdout");
    console.error('{"@level":"warn","@message":"structured","@timestamp":"now","count":3}');
    return "logged";
  },
  hang() {
    console.error("hanging");
    for (;;);
  },
  crash() {
    writeSync(2, "my last words\n");
    process.exit(3);
  },
  stumble() {
    if (existsSync("stumbled")) return "recovered";
    writeFileSync("stumbled", "");
    process.exit(4);
  },
  flood() {
    flood(process.stdout);
    flood(process.stderr);
    return "flooding";
  },
  huge: () => "x".repeat(5 * 1024 * 1024),
  many: () => Buffer.alloc(4_000_000, Buffer.from([10, 0])),
  garbage: () => Buffer.from([10, 200]),
  unavailable() {
    throw { code: grpc.status.UNAVAILABLE, details: "my database is away" };
  },
  sicken() {
    isServing = false;
    return "sick";
  },
  cling() {
    process.on("SIGTERM", () => console.error("ignoring SIGTERM"));
    return "clinging";
  },
};

function handleEvent({ request }, answer) {
  const { 2: stream, 7: payload } = fieldsOf(fieldsOf(request)[1]);
  const [to, word] = String(JSON.parse(payload).message).split(" ");
  try {
    const result = to === name ? DEEDS[word]?.() : undefined;
    answer(null, typeof result === "string" ? say(stream, result) : (result ?? Buffer.alloc(0)));
  } catch (error) {
    answer(error);
  }
}

function check({ request }, answer) {
  if (String(fieldsOf(request)[1]) !== "plugin") answer({ code: grpc.status.NOT_FOUND });
  else answer(null, Buffer.from([8, isServing ? 1 : 2]));
}

const server = new grpc.Server();
const same = (bytes) => bytes;
server.register("/holomush.plugin.v1.Plugin/HandleEvent", handleEvent, same, same, "unary");
server.register("/grpc.health.v1.Health/Check", check, same, same, "unary");

const pair = JSON.parse(process.env.TLS_PAIR ?? "null");
const security = pair
  ? grpc.ServerCredentials.createSsl(
      Buffer.from(process.env.PLUGIN_CLIENT_CERT),
      [{ cert_chain: Buffer.from(pair.cert), private_key: Buffer.from(pair.key) }],
      true,
    )
  : grpc.ServerCredentials.createInsecure();

server.bindAsync(address, security, (error, port) => {
  if (error) throw error;
  const where = address.startsWith("unix:") ? address.replace(":", "|") : `tcp|127.0.0.1:${port}`;
  const claimed = pair && new X509Certificate(pair.claimed ?? pair.cert).raw.toString("base64");
  console.log(`1|1|${where}|grpc${claimed ? `|${claimed.replace(/=+$/, "")}` : ""}`);
});
