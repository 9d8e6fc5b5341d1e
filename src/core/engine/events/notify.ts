import { plainText } from "../../../protocol/markup.ts";
import { characterStream } from "../../../protocol/streams.ts";
import type { Game } from "../../game/game.ts";

/** Tells one character something, in styled text. If they are away, they see it when they return. */
export function notify(game: Game, characterId: string, styled: string): void {
  const message = plainText(styled);
  game.bus.emit({
    stream: characterStream(characterId),
    type: "system",
    payload: message === styled ? { message } : { message, styled },
  });
}
