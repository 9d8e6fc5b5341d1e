import * as z from "zod";
import type { MapRoom, WorldMap } from "../../../protocol/finding/map.ts";
import { defineQuery } from "../../game/operation.ts";
import { listedIn } from "../../world/appearance.ts";
import { type Entity, isListed } from "../../world/entity.ts";
import { passesLock } from "../../world/locks/index.ts";
import { listOnline } from "./online.ts";

const MAX_ROOMS = 500;
const MAX_EXITS = 5000;

/** What the reader could walk to by listed exits, without entering a dark or unfindable room. */
export const worldMap = defineQuery({
  name: "finding.map",
  role: "player",
  input: z.object({}),
  read(asker): WorldMap {
    const { world, executor } = asker;
    const { characters } = listOnline(asker, world.connectedCharacters());
    const passesAll = ({ locks = {} }: Entity): boolean =>
      Object.values(locks).every((lock) => passesLock(world, lock, executor));
    const isOpen = (room: Entity): boolean =>
      isListed(room) && !room.flags.includes("unfindable") && passesAll(room);
    const start = world.locationOf(executor);
    // The loop also visits the entries that it adds.
    const known = new Map([[start.id, start]]);
    const rooms: MapRoom[] = [];
    let exitsLeft = MAX_EXITS;
    for (const room of known.values()) {
      const exits = listedIn(world, room, "exit")
        .slice(0, exitsLeft)
        .map((exit) => {
          const beyond = passesAll(exit) ? world.entities.get(exit.linkId ?? "") : undefined;
          if (beyond && known.size < MAX_ROOMS && isOpen(beyond)) known.set(beyond.id, beyond);
          return { name: exit.name, toId: beyond && known.get(beyond.id)?.id };
        });
      exitsLeft -= exits.length;
      const people = characters
        .filter(({ place }) => place?.id === room.id)
        .map(({ name }) => name);
      rooms.push({ id: room.id, name: room.name, exits, people });
    }
    return { rooms };
  },
});
