import type { Actor } from "../../protocol/events.ts";
import type { Entity } from "./entity.ts";

/** Something that an entity is about to do, or to have done to it. */
export type Action = { readonly actor: Entity } & (
  | {
      readonly type: "move";
      readonly to: Entity;
      readonly by: Actor;
      readonly isByWizard?: boolean;
    }
  | {
      readonly type: "speak";
      readonly place: Entity;
      readonly by?: Actor;
      readonly isInCharacter: boolean;
    }
  | { readonly type: "take" | "drop" | "use" | "look"; readonly target: Entity }
  | { readonly type: "give"; readonly target: Entity; readonly receiver: Entity }
);

/** A move that the walker chose: through an exit, or into or out of a thing. */
export interface Walk {
  readonly walker: Entity;
  readonly from: Entity;
  readonly to: Entity;
  readonly exit?: Entity | undefined;
}

/** The say that the rest of the game has in each action. */
export interface Rules {
  /** Throws a `Refusal` to stop the action. */
  permit(action: Action): void;
  /**
   * Counts a line toward the scene in a place, and gives its number if there is one. An NPC's or an
   * outsider's line has no character, and is nobody's turn.
   */
  takeTurn(character: Entity | undefined, place: Entity): number | undefined;
  onWalk(walk: Walk): void;
}
