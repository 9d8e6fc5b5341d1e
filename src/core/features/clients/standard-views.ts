import { channelStream, EVERYONE, locationStream } from "../../../protocol/streams.ts";
import type { ChannelsView, CommandsView, RoomView, SelfView } from "../../../protocol/views.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { descriptionOf, listedIn, MAX_LISTED, namesOf } from "../../world/appearance.ts";
import { lookSectionsOf } from "../../world/attachments/look-sections.ts";
import { meets } from "../../world/authority.ts";
import { CHANNELS, MEMBERS } from "../channels/channels.ts";

export const standardViews: Feature = {
  start(game) {
    defineSelfView(game);
    defineRoomView(game);
    defineCommandsView(game);
    defineChannelsView(game);
  },
};

function defineSelfView(game: Game): void {
  const outdate = game.views.define({
    name: "self",
    read(characterId): SelfView | undefined {
      const character = game.world.entities.get(characterId);
      return character && { name: character.name, nospoof: character.flags.includes("nospoof") };
    },
  });
  game.world.entities.observe((_before, after) => {
    if (after?.kind === "character") outdate(after.id);
  });
}

function defineRoomView(game: Game): void {
  const { entities } = game.world;
  const roomOf = (characterId: string): string => entities.get(characterId)?.locationId ?? "";
  const outdate = game.views.define({
    name: "room",
    read: (roomId) => readRoom(game, roomId),
    shared: {
      subjectOf: roomOf,
      watchersOf: (roomId) => game.presence.listeners(locationStream(roomId)),
    },
  });
  // Fewer places are occupied than may inherit a description, or be in a zone.
  const outdateOccupied = (): void => {
    for (const characterId of game.presence.listeners(EVERYONE)) outdate(roomOf(characterId));
  };
  const outdateHeirs = (id: string): void => {
    if (entities.count("parent", id) + entities.count("zone", id) > 0) outdateOccupied();
  };
  game.world.lookSections.rows.observe((before, after) => {
    const id = (after ?? before)?.entityId ?? "";
    outdate(id);
    outdateHeirs(id);
  });
  game.world.lookSections.usage.observe((before, after) => {
    if (before?.hasLapsed !== after?.hasLapsed) outdateOccupied();
  });
  entities.observe((before, after) => {
    for (const entity of [before, after]) if (entity) outdate(entity.locationId ?? entity.id);
    if (after?.kind === "thing") outdate(after.id);
    if (before?.parentId !== after?.parentId || !after || !before)
      outdateHeirs((after ?? before)?.id ?? "");
  });
  game.world.attributes.rows.observe((id, name) => {
    if (!name.endsWith("DESCRIBE")) return;
    outdate(id);
    outdateHeirs(id);
  });
  game.sessions.records.observe((_before, session) => {
    if (session) outdate(roomOf(session.characterId));
  });
}

function readRoom(game: Game, roomId: string): RoomView {
  const room = game.world.entities.require(roomId);
  const characters = listedIn(game.world, room, "character");
  const things = listedIn(game.world, room, "thing");
  const sections = lookSectionsOf(game.world, room);
  return {
    number: room.number,
    name: room.name,
    description: descriptionOf(game.world, room, "inside"),
    ...(sections.length > 0 && { sections }),
    exits: listedIn(game.world, room, "exit").flatMap(({ number, name, aliases, linkId }) => {
      const destination = linkId && game.world.entities.get(linkId);
      return destination ? [{ number, name, aliases, to: destination.number }] : [];
    }),
    characters: namesOf(characters),
    things: namesOf(things),
    characterIds: characters.slice(0, MAX_LISTED).map(({ id }) => id),
    characterNumbers: characters.slice(0, MAX_LISTED).map(({ number }) => number),
    thingNumbers: things.slice(0, MAX_LISTED).map(({ number }) => number),
  };
}

function defineCommandsView(game: Game): void {
  const outdate = game.views.define({
    name: "commands",
    read: (characterId): CommandsView =>
      game.commands
        .all()
        .filter((command) => meets(game.world, game.world.entities.require(characterId), command))
        .map(({ name }) => name),
  });
  game.commands.on("changed", () => game.presence.listeners(EVERYONE).forEach(outdate));
  game.accounts.memberships.observe((_before, after) => {
    if (after) outdate(after.id);
  });
  game.world.entities.observe((before, after) => {
    if (after?.kind !== "character") return;
    const grants = ["powers", "customRoles", "flags"] as const;
    if (grants.some((field) => before?.[field] !== after[field])) outdate(after.id);
  });
  game.world.customRoles.observe(() => game.presence.listeners(EVERYONE).forEach(outdate));
}

function defineChannelsView(game: Game): void {
  const members = game.table(MEMBERS);
  const outdate = game.views.define({
    name: "channels",
    read: (characterId): ChannelsView =>
      members
        .where("character", characterId)
        .sort((a, b) => (a.channelId < b.channelId ? -1 : 1))
        .map(({ channelId: id, aliases }) => {
          const { name } = game.table(CHANNELS).require(id);
          // A command such as `+request` comes before a channel of that name.
          const isTaken = game.commands.get(`+${id}`)?.name === `+${id}`;
          const prefix = isTaken ? `@chat ${name}=` : `+${name} `;
          return { name, stream: channelStream(id), prefix, aliases };
        }),
  });
  game.commands.on("changed", () => game.presence.listeners(EVERYONE).forEach(outdate));
  members.observe((before, after) => {
    for (const member of [before, after]) if (member) outdate(member.characterId);
  });
}
