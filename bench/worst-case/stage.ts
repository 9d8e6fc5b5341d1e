// A real game, in which a wizard types to a room that has one of every kind of client.
import { WebSocket } from "ws";
import type { Declaration } from "../../src/core/game/commands/declaration.ts";
import { startPlugins } from "../../src/core/service/plugins/index.ts";
import { findHome } from "../../src/platform/home.ts";
import { CHARSETS, COLOUR_DEPTHS } from "../../src/protocol/preferences.ts";
import { SUBPROTOCOL } from "../../src/protocol/websocket.ts";
import { type HoloMush, startHoloMush } from "../servers/holomush.ts";
import { seedGame } from "../servers/seed.ts";
import { PASSWORD, playerName } from "../servers/server.ts";
import { scratchFolder } from "../support/child.ts";
import type { Fillers } from "./forms.ts";
import { Meter } from "./meter.ts";
import { Typist } from "./typist.ts";

const WARY = "@set me=nospoof";

/** What each listener types first. */
const TELNET_LISTENERS = [
  ...COLOUR_DEPTHS.flatMap((colour) =>
    CHARSETS.map((charset) => `@client colour=${colour}\n@client charset=${charset}`),
  ),
  "@client screenreader=on",
  `@client screenreader=on\n${WARY}`,
  `@client colour=16\n@client charset=ascii\n${WARY}`,
  `@client colour=256\n${WARY}`,
];
const WEB_LISTENERS = ["look", "look", WARY, WARY];
const LISTENERS = TELNET_LISTENERS.length + WEB_LISTENERS.length;

/** What the fillers name. */
const FURNITURE = `@client colour=256
@client charset=ascii
@client width=80
@create Box
@dig Yard=Out,Back
addcom pub=Public
@mail Wizard=Subject/Body
+bbpost 1/Subject=Body
+request Subject=Body
scene/start`;

/** `target` is a thing that the wizard carries. */
export function fillersFor(target: string): Fillers {
  const everyone = Array.from({ length: LISTENERS }, (_, index) => playerName(index));
  return [
    [/people/, everyone.join(" ")],
    // Someone who is away, so that no listener is banned, muted or booted.
    [/character|<name>/, playerName(LISTENERS)],
    [/<old>|<new>/, PASSWORD],
    [/lines/, "1000"],
    [/number|board|post|part>|count/, "1"],
    [/sides/, "6"],
    [/time/, "1h"],
    [/channel/, "Public"],
    [/alias/, "pub"],
    [/exit>/, "Out"],
    [/room|place/, "here"],
    [/site|address/, "192.0.2.1"],
    [/target|thing|container|object/, target],
    [/key|lock/, "me"],
  ];
}

/** The game's own commands, and the bundled plugins'. */
export async function registeredCommands(): Promise<Declaration[]> {
  const home = scratchFolder();
  let commands: Declaration[] = [];
  await seedGame(home, {
    players: 0,
    roomSize: 1,
    async furnish(open) {
      const plugins = startPlugins(open, findHome(home));
      await plugins.started;
      commands = open.commands.all();
      await plugins.stop();
    },
  });
  return commands;
}

export interface Stage {
  readonly wizard: Typist;
  /** At the login screen. */
  readonly visitor: Typist;
  readonly meter: Meter;
  /** Resolves once another player has typed a line and had its answer. */
  probe(): Promise<unknown>;
  /** Brings the wizard back to the listeners. Throws if one of them has been disconnected. */
  regroup(): Promise<void>;
  stop(): Promise<void>;
}

export async function setStage(): Promise<Stage> {
  let rejoin = "";
  const server = await startHoloMush({
    players: LISTENERS + 1,
    roomSize: LISTENERS + 1,
    async furnish({ game: { world } }) {
      const listener = world.characterNamed(playerName(0));
      rejoin = `@tel #${listener && world.locationOf(listener).number}`;
    },
  });
  const port = Number(server.telnetPorts[0]);
  const login = (name: string): string => `connect ${name} ${PASSWORD}\naddcom pub=Public`;
  const telnets = TELNET_LISTENERS.map(
    (choices, index) => new Typist(port, `${login(playerName(index))}\n${choices}`),
  );
  for (const listener of telnets) await listener.types("");
  const browsers = WEB_LISTENERS.map((choices, index) =>
    browser(server, `${login(playerName(telnets.length + index))}\n${choices}`),
  );
  const wizard = new Typist(port, login("Wizard"));
  const visitor = new Typist(port);
  await wizard.types(`${rejoin}\n${FURNITURE}`);

  return {
    wizard,
    visitor,
    meter: new Meter(() => server.pids()),
    probe: async () => telnets[0]?.types(""),
    async regroup() {
      await wizard.types(rejoin);
      const isWhole =
        telnets.every(({ isConnected }) => isConnected) &&
        browsers.every(({ readyState }) => readyState === WebSocket.OPEN);
      if (!isWhole) throw new Error("A listener who kept reading was disconnected.");
    },
    async stop() {
      for (const typist of [wizard, visitor, ...telnets]) typist.close();
      for (const socket of browsers) socket.terminate();
      await server.stop();
    },
  };
}

function browser({ webPort }: HoloMush, lines: string): WebSocket {
  const socket = new WebSocket(`ws://127.0.0.1:${webPort}/ws`, SUBPROTOCOL);
  return socket.once("open", () => {
    for (const text of lines.split("\n")) socket.send(JSON.stringify({ type: "line", text }));
  });
}
