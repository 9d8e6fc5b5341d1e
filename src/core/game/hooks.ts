import type { Block } from "../../protocol/blocks.ts";
import type {
  CreateAccountRequest,
  GameInfo,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { Entity } from "../world/entity.ts";
import type { Role } from "../world/roles.ts";
import type { Action, SceneSpeech, Walk } from "../world/rules.ts";

/** The moments at which features have a say. */
export interface Moments {
  /** Every start, before anyone can play. */
  start(): void;
  /** Throws a `Refusal` to stop a login or, with no `character`, a new account. */
  admit(address: string, character?: Entity): void;
  /** Throws a `Refusal` to stop a player from taking a name. Wizards are not asked. */
  admitName(name: string): void;
  /** Throws a `Refusal` to stop a new password. */
  admitPassword(password: string): void;
  /** Gives the reason why a character's words may not reach others now, if there is one. */
  silence(character: Entity): string | undefined;
  /** What Gateways should know before anyone logs in. It is read after every commit. */
  describeGame(): Partial<GameInfo>;

  // These run inside a transaction.

  /** Adds to a new game, which so far has its start room and its wizard. */
  found(wizard: Entity): void;
  /** It has a `predecessor` if it has been handed over, and so is new only to its player. */
  onCreate(character: Entity, predecessor?: Entity): void;
  /** Someone has made their own account, or come as a guest. It follows `onCreate`. */
  onRegister(character: Entity, request: Pick<CreateAccountRequest, "acceptedTerms">): void;
  /** The character has a new role. */
  onRoleChange(character: Entity, before: Role): void;
  /** The character has been approved, or has lost its approval. */
  onApprovalChange(character: Entity): void;
  /**
   * A character passes to a new player, as `successor`: a new id, which takes the name and number once
   * `onDelete` has run for the old one. Copy only what is the character's, and not its player's.
   */
  onHandOver(character: Entity, successor: Entity): void;
  /** The character has been sent mail. */
  onMail(character: Entity, senderName: string): void;
  /** The character is about to be deleted. Nothing may refer to it afterwards. */
  onDelete(character: Entity): void;
  /** Throws a `Refusal` to stop an action, whoever asked for it. */
  permit(action: Action): void;
  /** The number of the scene that a line said in a place belongs to. An NPC's has no player. */
  sceneFor(player: Entity | undefined, place: Entity): number | undefined;
  onSceneSpeech(speech: SceneSpeech): void;
  /** It has become the character's turn in a scene, whether or not it is connected. */
  onTurn(character: Entity, scene: { number: number; title: string }): void;
  /** A room, exit or thing is about to be destroyed. */
  onDestroy(entity: Entity): void;
  onWalk(walk: Walk): void;
  /** A session has started. */
  onLogin(character: Entity, address: string): void;
  /** What each new session is shown first. */
  greet(character: Entity): Block[];
  /** The character's first session has started. */
  onConnect(character: Entity): void;
  /** The character's last session has ended. It now listens only to its own stream. */
  onDisconnect(character: Entity): void;
}

export type Moment = keyof Moments;
export type Hook<M extends Moment> = (...args: Parameters<Moments[M]>) => ReturnType<Moments[M]>;

/** What runs at each moment, in the order in which it was added. */
export class Hooks {
  readonly #byMoment: { [M in Moment]?: Hook<M>[] } = {};

  add<M extends Moment>(moment: M, hook: Hook<M>): void {
    const byMoment: { [Only in M]?: Hook<Only>[] } = this.#byMoment;
    byMoment[moment] = [...(byMoment[moment] ?? []), hook];
  }

  run<M extends Moment>(moment: M, ...args: Parameters<Moments[M]>): ReturnType<Moments[M]>[] {
    return this.#byMoment[moment]?.map((hook) => hook(...args)) ?? [];
  }
}
