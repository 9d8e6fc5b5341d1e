import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { temporaryFolder } from "../support/process.ts";
import { findProgram, requires } from "../support/requirements.ts";
import { Transcript } from "../support/transcript.ts";
import { MCCP2, RawClient, sub } from "./support.ts";

const TINTIN = findProgram("tt++");
requires(TINTIN, "TinTin++");
const game = sharedGame();

// TinTin++ reports what it gets by saying it aloud, where another player can hear.
const script = (port) => String.raw`
#config {charset} {UTF-8}
#event {IAC WILL GMCP} {#send {\xFF\xFD\xC9\}}
#event {IAC SB GMCP Room.Info IAC SE} {#var room {%0}}
#event {IAC WILL ECHO} {#var hidden yes}
#action {^To play} {#send {create Tin}}
#action {^Password:} {#send {player-secret}}
#action {^Al says, "report"} {#send {say in $room[name], hidden $hidden}}
#action {~^Al says, "\e[38;2;255;135;0m%1\e} {#send {say true colour %1}}
#action {^Al says, "long %1 end"} {#format size %L {%1}; #send {say got $size}}
#session game 127.0.0.1 ${port}
`;

/** Starts TinTin++ behind a relay, and gives its screen and the bytes that the game sends it. */
async function startTintin() {
  const relay = createServer().listen(0, "127.0.0.1");
  await once(relay, "listening");
  const home = temporaryFolder();
  writeFileSync(join(home, "play.tin"), script(relay.address().port).trimStart());
  const env = { HOME: home, TERM: "xterm-256color", LANG: "C.UTF-8" };
  const tintin = spawn(TINTIN, ["-G", "-H", "play.tin"], { cwd: home, env });
  onTestFinished(() => void tintin.kill("SIGKILL"));
  const screen = new Transcript("TinTin++");
  tintin.stdout.setEncoding("utf8").on("data", (text) => screen.write(text));

  const [socket] = await once(relay, "connection");
  relay.close();
  const tap = new RawClient(connect(game.telnetPort, "127.0.0.1"));
  socket.on("error", () => {}).pipe(tap.socket);
  tap.socket.on("data", (bytes) => socket.write(bytes, "latin1"));
  return { screen, tap };
}

test("TinTin++ logs in at the prompt, with compression, GMCP, true colour and UTF-8", async () => {
  const { al } = await game.players("Al");
  const { screen, tap } = await startTintin();
  await screen.sees("The Crossroads");
  expect(tap.raw).toContain(sub(MCCP2));

  al.types("say report");
  expect(await al.sees("Tin says")).toBe('Tin says, "in The Crossroads, hidden yes"');
  al.types("say %x<#ff8700>café한");
  expect(await al.sees("Tin says")).toBe('Tin says, "true colour café한"');
  al.types(`say long ${"ab".repeat(2000)} end`);
  expect(await al.sees("Tin says")).toBe('Tin says, "got 4000"');
});
