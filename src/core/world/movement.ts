import type { Actor } from "../../protocol/events.ts";
import { locationStream } from "../../protocol/streams.ts";
import type { Game } from "../game.ts";
import { appearanceOf } from "./appearance.ts";
import { actorOf, type Entity } from "./entity.ts";

export interface Passage {
  readonly exit?: Entity;
  /** Who caused the move. Default: the character. */
  readonly by?: Actor;
  /** The depth of the events, when a plugin caused the move. */
  readonly depth?: number;
}

/** Moves a character to a room, and shows it there. Nobody sees a disconnected one come or go. */
export function moveCharacter(
  game: Game,
  character: Entity,
  to: Entity,
  passage: Passage = {},
): void {
  const { exit, by = actorOf(character), depth } = passage;
  const from = game.world.locationOf(character);
  const connected = game.sessions.isConnected(character.id);
  const announce = (type: string, room: Entity, fields: Record<string, string>): void => {
    const payload = { character_name: character.name, ...fields };
    game.bus.emit({
      stream: locationStream(room.id),
      type,
      actor: actorOf(character),
      payload,
      depth,
    });
  };

  if (connected) {
    announce("leave", from, { to: to.name, to_id: to.id });
    game.presence.leave(character.id, locationStream(from.id));
    game.presence.join(character.id, locationStream(to.id));
  }
  const moved = game.world.entities.update(character.id, { locationId: to.id });
  game.bus.emit({
    stream: locationStream(to.id),
    type: "move",
    actor: by,
    depth,
    payload: {
      entity_type: "character",
      entity_id: character.id,
      from_type: "location",
      from_id: from.id,
      to_type: "location",
      to_id: to.id,
      ...(exit && { exit_id: exit.id, exit_name: exit.name }),
    },
  });
  if (connected) {
    announce("arrive", to, { from: from.name, from_id: from.id });
    game.sessions.show(character.id, appearanceOf(game, to, moved));
  }
}
