import { plainText } from "../../../protocol/markup.ts";
import { characterStream } from "../../../protocol/streams.ts";
import type { EventBus } from "./bus.ts";

/** Tells one character something, in styled text. If they are away, they see it when they return. */
export function notify({ bus }: { bus: EventBus }, characterId: string, styled: string): void {
  const message = plainText(styled);
  bus.emit({
    stream: characterStream(characterId),
    type: "system",
    payload: message === styled ? { message } : { message, styled },
  });
}
