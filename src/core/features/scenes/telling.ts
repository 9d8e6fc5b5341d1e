// How those in a scene hear of it when they are not in its room: each on their own stream.
import { plainText } from "../../../protocol/markup.ts";
import { characterStream, locationStream } from "../../../protocol/streams.ts";
import { notify } from "../../engine/events/notify.ts";
import type { Game } from "../../game/game.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { ignorersOf } from "../talk/ignore.ts";
import { isInside, type Scene } from "./scene.ts";
import { isInRoom } from "./views.ts";

/** The ids of the members and watchers who are connected. */
export function audienceOf(game: Game, scene: Scene): string[] {
  return scene.parts
    .filter((part) => isInside(part) && game.world.isConnected(part.characterId))
    .map(({ characterId }) => characterId);
}

/** Those of the audience who would take a character's words from afar. */
export function willingAudience(game: Game, scene: Scene, writerId: string | undefined): string[] {
  const ignorers = writerId ? ignorersOf(game, writerId) : [];
  return audienceOf(game, scene).filter((id) => !ignorers.includes(id));
}

/** Whom `nospoof` names for a line, or "" for nobody. */
export function behindOf(writer: { name: string } | undefined, plugin: string | undefined): string {
  return [writer?.name, plugin].filter(Boolean).join(" via ");
}

/** Shows styled text under the scene's number. `writer` and `plugin` are for `nospoof` and reports. */
export function relay(
  game: Game,
  scene: Scene,
  toIds: readonly string[],
  styled: string,
  writer: Entity | undefined,
  plugin?: string,
): void {
  const message = plainText(styled);
  const payload = {
    scene: Number(scene.id),
    message,
    styled: message === styled ? undefined : styled,
    character_name: writer?.name,
    behind: plugin && behindOf(writer, plugin),
  };
  const by = writer && { actor: actorOf(writer) };
  for (const id of toIds) {
    game.bus.emit({ stream: characterStream(id), type: "scene_line", payload, ...by });
  }
}

/** Tells the audience and the actor what the actor did, and the room too if it was done there. */
export function announce(game: Game, scene: Scene, actor: Entity | undefined, news: string): void {
  const message = `<Scene> ${actor ? `${actor.name} ${news}` : news}`;
  const isDoneInRoom = !actor || isInRoom(game, scene, actor.id);
  if (isDoneInRoom) {
    game.bus.emit({ stream: locationStream(scene.roomId), type: "system", payload: { message } });
  }
  const told = new Set(audienceOf(game, scene));
  if (actor && game.world.isConnected(actor.id)) told.add(actor.id);
  for (const id of told) if (!isDoneInRoom || !isInRoom(game, scene, id)) notify(game, id, message);
}
