import { blocksToPlainText } from "../../../protocol/blocks.ts";
import { payloadOf } from "../../../protocol/events.ts";
import { plainText } from "../../../protocol/markup.ts";
import { channelOf } from "../../../protocol/streams.ts";
import type { RoomView } from "../../../protocol/views.ts";
import type { Output } from "../../output.ts";
import { type Bytes, subnegotiation, utf8 } from "../codes.ts";
import type { Wire } from "../wire.ts";
import type { Sideband, TelnetOption } from "./option.ts";

const CODE = 201;
const ROOM = "Room.Info";
const CHANNEL = "Comm.Channel.Text";
const PANELS = "HoloMUSH.Panels";
const PACKAGES: readonly string[] = [ROOM, CHANNEL, PANELS];
const VIEWS = ["room", "panels"];

/** GMCP: messages that are a name and then optional JSON, always in UTF-8. */
export const gmcp: TelnetOption = {
  code: CODE,
  side: "server",
  onEnable: (client) => client.setSideband(new Gmcp(client.wire)),
  onDisable: (client) => client.setSideband(undefined),
  onMessage: (client, payload) => client.sideband?.onMessage(payload),
};

class Gmcp implements Sideband {
  readonly views = VIEWS;
  readonly #wire: Wire;
  /** Everything, until the client says what it supports. */
  #wanted = PACKAGES;
  /** The current message of each package that follows a view, for a client that asks for it late. */
  readonly #latest = new Map<string, Bytes>();

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  onView(view: string, json: string): void {
    const name = view === "room" ? ROOM : PANELS;
    const bytes = view === "room" ? roomInfo(json) : message(PANELS, json);
    if (this.#latest.get(name) === bytes) return;
    this.#latest.set(name, bytes);
    if (this.#wanted.includes(name)) this.#wire.write(bytes);
  }

  onOutput(output: Output): void {
    if (this.#wanted.includes(CHANNEL)) this.#wire.write(output.rendered(channelText));
  }

  /** `Core.Hello` needs no answer, and unknown messages get none. */
  onMessage(payload: Buffer): void {
    const [, name = "", json = ""] = /^\s*(\S*)(.*)$/s.exec(payload.toString()) ?? [];
    const kind = name.toLowerCase();
    if (kind === "core.ping") this.#wire.write(message("Core.Ping"));
    const named = kind.startsWith("core.supports.") && packagesIn(json);
    if (!named) return;
    if (kind === "core.supports.set") this.#want(named);
    else if (kind === "core.supports.add") this.#want([...this.#wanted, ...named]);
    else if (kind === "core.supports.remove") {
      this.#want(this.#wanted.filter((name) => !named.includes(name)));
    }
  }

  #want(names: readonly string[]): void {
    for (const [name, bytes] of this.#latest) {
      if (names.includes(name) && !this.#wanted.includes(name)) this.#wire.write(bytes);
    }
    this.#wanted = PACKAGES.filter((name) => names.includes(name));
  }
}

/** Our packages that a list such as `["Room 1", "Comm.Channel 1"]` covers, if it is a list. */
function packagesIn(json: string): string[] | undefined {
  try {
    const modules = (JSON.parse(json) as string[]).map((entry) => entry.split(" ", 1)[0]);
    return PACKAGES.filter((name) =>
      modules.some((module) => `${name}.`.toLowerCase().startsWith(`${module}.`.toLowerCase())),
    );
  } catch {
    return undefined;
  }
}

function message(name: string, json?: string): Bytes {
  return subnegotiation(CODE, utf8(json === undefined ? name : `${name} ${json}`));
}

/** A room's view goes to all who are there, one after another, so the last result is kept. */
let lastRoom = { json: "null", bytes: "" };

function roomInfo(json: string): Bytes {
  if (json !== lastRoom.json) {
    const room = JSON.parse(json) as RoomView | null;
    const info = room && {
      num: room.number,
      name: room.name,
      exits: Object.fromEntries(room.exits.map(({ name, to }) => [name.toLowerCase(), to])),
      sections:
        room.sections &&
        Object.fromEntries(room.sections.map(({ name, text }) => [name, plainText(text)])),
    };
    lastRoom = { json, bytes: info ? message(ROOM, JSON.stringify(info)) : "" };
  }
  return lastRoom.bytes;
}

function channelText({ event, blocks }: Output): Bytes {
  const name = event && channelOf(event.stream);
  if (!name || (event.type !== "say" && event.type !== "pose")) return "";
  const { channel, character_name } = payloadOf(event);
  // A plugin writes its own payload, and so is not believed about who spoke, or where.
  const byPlugin = event.actorKind === "plugin";
  const talk = {
    channel: (!byPlugin && channel) || name,
    talker: byPlugin ? event.actorId : character_name,
    text: blocksToPlainText(blocks),
  };
  return message(CHANNEL, JSON.stringify(talk));
}
