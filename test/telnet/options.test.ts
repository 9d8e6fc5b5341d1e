import { inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import {
  CHARSET,
  DO,
  DONT,
  dial,
  ECHO,
  EOR,
  enter,
  GMCP,
  gmcpIn,
  LATIN_1,
  MCCP2,
  MSSP,
  NAWS,
  OFFERS,
  SGA,
  sub,
  TTYPE,
  terminalOf,
  utf8,
  WILL,
  WONT,
  windowOf,
} from "./support.ts";

const game = sharedGame({ core: ["--game-name", "Café Noir"] });
const ORANGE = "think %x<#ff8700>o\r\n";

describe("negotiation", () => {
  test("a silent client gets the offers, its screen, and never another command", async () => {
    const client = dial(game);
    await client.sees("To play");
    await client.exchange("create Nc\r\nplayer-secret\r\nthink %xrred\r\nWHO\r\n");
    expect(client.raw.slice(0, OFFERS.length)).toBe(OFFERS);
    expect(Buffer.from(client.raw.slice(OFFERS.length), "latin1").toString()).toMatch(
      /^[ -~é\r\n]*Password: \r\n[ -~é\r\n]*$/,
    );
  });

  test("what is already so gets no answer, and what is unknown is refused", async () => {
    const al = await enter(game, "Al");
    expect(await al.exchange(DONT + ECHO + WONT + SGA)).toBe("");
    expect(await al.exchange(WILL + NAWS + WILL + NAWS)).toBe("");
    expect(await al.exchange(WONT + NAWS + WONT + NAWS)).toBe(DONT + NAWS);
    expect(await al.exchange(WILL + NAWS + WILL + NAWS)).toBe(DO + NAWS);
    expect(await al.exchange(DO + SGA + DO + ECHO + WILL + GMCP)).toBe(
      WONT + SGA + WONT + ECHO + DONT + GMCP,
    );
  });

  test("a client that asks again after every refusal runs out of answers", async () => {
    const client = await enter(game, "Nag");
    expect(await client.exchange((DO + SGA).repeat(2000))).toBe((WONT + SGA).repeat(500));
  });
});

test("ECHO hides a password, and EOR marks its prompt and nothing else", async () => {
  const client = dial(game);
  client.send(`${DO}${EOR}connect Wizard\r\n`);
  await client.receives(`${WILL}${ECHO}Password: \xff\xef`);
  const rest = await client.exchange(`${DO}${ECHO}wizard-secret\r\n`);
  expect(rest.slice(0, 5)).toBe(`${WONT}${ECHO}\r\n`);
  expect(rest.slice(5)).not.toMatch(/\xff|wizard-secret/);
  expect(await client.exchange(DONT + ECHO)).toBe("");
});

test("echo comes back for a client that agrees to ECHO only after its password", async () => {
  const client = dial(game);
  await client.exchange(`${DONT}${EOR}connect Wizard\r\nwizard-secret\r\n`);
  expect(client.bytes).toContain(`${WILL}${ECHO}Password: \r\n`);
  expect(await client.exchange(DO + ECHO)).toBe(WONT + ECHO);
});

test("TTYPE asks until MTTS or a repeat, and colour steps down to suit", async () => {
  const client = await enter(game, "Tty");
  for (const [names, asks, shown] of [
    [["TINTIN++", "xterm", "MTTS 271"], 3, "\x1b[38;2;255;135;0mo\x1b[0m"],
    [["A", "B", "MTTS 9"], 3, "\x1b[38;5;208mo\x1b[0m"],
    [["A", "xterm-256color", "MTTS 0"], 3, "o"],
    [["A", "B", "MTTS 65"], 3, "o"],
    [["xterm-256color", "xterm-256color"], 2, "\x1b[38;5;208mo\x1b[0m"],
    [["TINYFUGUE", "ANSI-ATTR", "ANSI", "UNKNOWN"], 3, "\x1b[1;33mo\x1b[0m"],
    [["ANSI"], 1, "\x1b[1;33mo\x1b[0m"],
    [["dumb", "dumb", "dumb"], 2, "o"],
  ]) {
    await client.exchange(WONT + TTYPE);
    expect(await client.exchange(terminalOf(...names) + ORANGE), names.join()).toBe(
      `${DO + TTYPE + sub(TTYPE, "\x01").repeat(asks) + shown}\r\n`,
    );
  }
});

test("NAWS fits tables to the window, even a byte at a time, and never wraps speech", async () => {
  const client = await enter(game, "Naws");
  const widest = async (bytes) => {
    const lines = (await client.exchange(`${bytes}@client\r\n`)).split("\r\n");
    return Math.max(...lines.map((line) => line.length));
  };
  for (const byte of windowOf(30)) await client.send(byte);
  expect(await widest("")).toBeLessThanOrEqual(30);
  const words = "word ".repeat(40).trim();
  expect(await client.exchange(`say ${words}\r\n`)).toContain(`You say, "${words}"\r\n`);
  expect(await widest(sub(NAWS, "\0\xff\xff\0\x18"))).toBeGreaterThan(40);
  expect(await widest(sub(NAWS, "\0\x19\0\xff\xff"))).toBeLessThanOrEqual(25);
  expect(await widest(sub(NAWS, "\0\xff\0\x18"))).toBeGreaterThan(40);
});

test("CHARSET settles on UTF-8, Latin-1 or ASCII", async () => {
  const client = await enter(game, "Chars");
  expect(await client.exchange(DO + CHARSET)).toBe(sub(CHARSET, "\x01;UTF-8;ISO-8859-1"));
  const after = (message) => client.exchange(`${sub(CHARSET, message)}think \xe9\x85\r\n`);
  expect(await after("\x02utf-8")).toBe(utf8("é…\r\n"));
  expect(await after("\x02ISO-8859-1")).toBe("\xe9...\r\n");
  expect(await after("\x03")).toBe("e...\r\n");
  expect(await after("\x01 KOI8-R")).toBe(`${sub(CHARSET, "\x03")}e...\r\n`);
  expect(await after("\x01,latin1,UTF-8")).toBe(sub(CHARSET, "\x02UTF-8") + utf8("é…\r\n"));
});

test("Latin-1 clients get 255 doubled, and curly quotes made straight", async () => {
  const old = await enter(game, "Old", LATIN_1);
  const { modern } = await game.players("Modern");
  expect(await old.exchange("say \xff\xffb\r\n")).toContain('You say, "\xff\xffb"\r\n');
  await modern.sees('Old says, "ÿb"');
  await modern.does("say “it’s” — 5€ 한");
  await old.receives('Modern says, ""it\'s" -- 5EUR ?"\r\n');
});

test("MSSP answers a crawler in either form", async () => {
  const client = dial(game);
  client.send(`${DO}${MSSP}MSSP-REQUEST\r\n`);
  await client.sees("MSSP-REPLY-END");
  const name = utf8("Café Noir");
  const plain = `\nMSSP-REPLY-START\r\nNAME\t${name}\r\nPLAYERS\t(\\d+)\r\nUPTIME\t(\\d+)\r\n`;
  const [, players, uptime] = new RegExp(plain).exec(client.bytes);
  expect(Math.abs(Date.now() / 1000 - Number(uptime))).toBeLessThan(3600);
  expect(client.bytes).toContain(
    `\xff\xfa${MSSP}\x01NAME\x02${name}\x01PLAYERS\x02${players}\x01UPTIME\x02${uptime}\x01`,
  );
});

test("after MCCP2 starts, everything is in one zlib stream that ends properly", async () => {
  const client = await enter(game, "Zip", DO + MCCP2);
  const long = "all work and no play ".repeat(2000).trim();
  expect(await client.exchange(`think ${long}\r\n`)).toContain(`${long}\r\n`);
  await client.exchange(`${DO + SGA + DO + GMCP + sub(GMCP, "Core.Ping")}say hi\r\n`);
  client.send("quit\r\n");
  await client.closes();

  const [, stream] = client.raw.split(sub(MCCP2));
  const { buffer, engine } = inflateSync(Buffer.from(stream, "latin1"), { info: true });
  expect(engine.bytesWritten).toBe(stream.length);
  expect(stream.length).toBeLessThan(long.length / 10);
  for (const part of [WONT + SGA, sub(GMCP, "Core.Ping"), 'You say, "hi"']) {
    expect(buffer.toString("latin1")).toContain(part);
  }
});

test("MCCP2 can be turned off and on again", async () => {
  const client = await enter(game, "Unzip", DO + MCCP2);
  expect(await client.exchange(`${DONT + MCCP2}think off\r\n`)).toBe(`${WONT + MCCP2}off\r\n`);
  expect(await client.exchange(`${DO + MCCP2}think on\r\n`)).toBe(
    `${WILL + MCCP2 + sub(MCCP2)}on\r\n`,
  );
});

test("GMCP follows the room, for those who want it", async () => {
  const hello = sub(GMCP, 'Core.Hello {"client":"Test"}') + sub(GMCP, "Core.Supports.Set {bad");
  const mapper = await enter(game, "Wizard", DO + GMCP + hello, "connect");
  const refuser = await enter(game, "Refuser", DONT + GMCP + sub(GMCP, "Core.Ping"));
  const rooms = (bytes) =>
    gmcpIn(bytes).flatMap(([name, info]) => (name === "Room.Info" ? [info] : []));
  await mapper.exchange("");
  expect(gmcpIn(mapper.bytes)).toContainEqual(["HoloMUSH.Panels", []]);
  const [start, ...repeats] = rooms(mapper.bytes);
  expect(repeats).toEqual([]);

  const dug = await mapper.exchange("@dig Attic=Up;u,Down\r\n");
  const num = Number(/room number (\d+)/.exec(dug)[1]);
  expect(rooms(dug)).toEqual([{ ...start, exits: { ...start.exits, up: num } }]);
  const attic = { num, name: "Attic", exits: { down: start.num } };
  expect(rooms(await mapper.exchange("up\r\n"))).toEqual([attic]);
  expect(await refuser.exchange("up\r\n")).toMatch(/(^|\n)Attic\r\n(.+\r\n)+$/);
  expect(refuser.bytes.slice(OFFERS.length)).not.toContain("\xff");

  const supports = (message) => sub(GMCP, `core.SUPPORTS.${message}`);
  expect(rooms(await mapper.exchange(`${supports('set ["Char 1"]')}down\r\n`))).toEqual([]);
  expect(rooms(await mapper.exchange(supports('add ["room 1"]')))).toMatchObject([
    { num: start.num },
  ]);
  expect(rooms(await mapper.exchange(`${supports('remove ["Room"]')}up\r\n`))).toEqual([]);
  expect(gmcpIn(await mapper.exchange(sub(GMCP, "core.ping 12")))).toEqual([
    ["Core.Ping", undefined],
  ]);
});

test("channel talk also goes by GMCP, and to a client that refused it, only as text", async () => {
  const talker = await enter(game, "Talker", DO + GMCP);
  const plain = await enter(game, "Plain", DONT + GMCP);
  const text = '<Public> Talker says, "hi"';
  expect(gmcpIn(await talker.exchange("+pub hi\r\n"))).toEqual([
    ["Comm.Channel.Text", { channel: "Public", talker: "Talker", text }],
  ]);
  await plain.receives(text);
  expect(await plain.exchange("+pub ho\r\n")).toBe('<Public> Plain says, "ho"\r\n');
});

test("a player's choices beat the client's word, and outlast a restart", async () => {
  const opening = terminalOf("A", "B", "MTTS 271") + windowOf(200);
  const first = await enter(game, "Picky", opening);
  expect(await first.exchange("@client width=-30\r\n@client size=3\r\n")).toBe(
    "The choices for width are 20 to 1000 or auto.\r\nThe settings are colour, charset, width, screenreader.\r\n",
  );
  await first.exchange("@client color = 16\r\n@client charset Latin1\r\n@client width=30\r\n");
  await game.restartCore();

  const again = await enter(game, "Picky", opening, "connect");
  expect(await again.exchange("think %x<#ff8700>\xe9\r\n")).toBe("\x1b[1;33m\xe9\x1b[0m\r\n");
  expect(await again.exchange(`@client colour=auto\r\n${ORANGE}`)).toContain("38;2;255;135;0");
  await again.exchange("@client colour=off\r\n");
  expect(await again.exchange("@client\r\n")).toMatch(/^(.{1,30}\r\n){6,}$/);
  await again.exchange("@client screen-reader=on\r\n");
  expect(await again.exchange("@client\r\n")).toContain(
    "Setting: charset, Value: latin-1, Choices: utf-8, latin-1, ascii, auto\r\n",
  );
});
