import type { Words } from "../../protocol/catalogue/talk.ts";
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

/** A line that the room of a scene has just heard. */
export interface SceneSpeech {
  readonly scene: number;
  readonly type: "say" | "pose" | "emit";
  /** The speaker's, as the room saw it. */
  readonly name: string;
  readonly fields: Words;
  /** If listeners get different words: what one gets or, with none, what passes no lock. */
  readonly fieldsFor?: ((listener: Entity | undefined) => Words | undefined) | undefined;
  /** The character behind it. */
  readonly player?: Entity | undefined;
  /** The plugin that made it, if one did. */
  readonly plugin: string | undefined;
  readonly takesTurn: boolean;
}

/** The say that the rest of the game has in each action. */
export interface Rules {
  /** Throws a `Refusal` to stop the action. */
  permit(action: Action): void;
  /** The number of the scene that a line said in a place belongs to. An NPC's has no player. */
  sceneFor(player: Entity | undefined, place: Entity): number | undefined;
  onSceneSpeech(speech: SceneSpeech): void;
  /** A room, exit or thing is about to be destroyed. */
  onDestroy(entity: Entity): void;
  onWalk(walk: Walk): void;
}
