// What the switches of `scene` share: reading which scene is meant, and wording a mutation's result.
import type { Block } from "../../../../protocol/blocks.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Call } from "../../../game/commands/command.ts";
import type { Mutation } from "../../../game/operation.ts";
import { attendedBy } from "../parts.ts";
import { sceneIn } from "../records.ts";
import { searchScenes } from "../search/search.ts";

export type Output = (string | Block)[];

/** Does any waiting, and gives the step that takes effect. */
export type Action = (call: Call) => Promise<() => Output>;

const NUMBERED = /^#?(\d{1,9})?(?:\/(\w+))?\s*(?:=(.*))?$/s;

/** The parts of `[<number>][/<detail>][=<value>]`. Anything else is all value. */
export interface Request {
  readonly number: number | undefined;
  readonly detail: string | undefined;
  readonly value: string;
}

export function readRequest({ args }: Call): Request {
  const [, number, detail, value = ""] = NUMBERED.exec(args) ?? ["", undefined, undefined, args];
  return { number: number ? Number(number) : undefined, detail, value: value.trim() };
}

/** For a switch that takes only a number, so that a slip does not act on the scene here. */
export function typedNumber(call: Call): number | undefined {
  const { number, detail, value } = readRequest(call);
  if (value === "" && !detail) return number;
  throw new Refusal(`Give a scene's number, as in "scene/${call.switch || "order"} 3".`);
}

export function numberHere({ game, executor }: Call): number {
  const scene = sceneIn(game, executor.locationId);
  if (scene) return Number(scene.id);
  throw new Refusal('No scene is running here. Type "scene/start <title>" to start one.');
}

/** The caller's scene in this room, or else the only one that it is in, or else any in this room. */
export function currentNumber(call: Call): number {
  const { game, executor } = call;
  const mine = attendedBy(game, executor.id);
  const here = sceneIn(game, executor.locationId);
  if (mine.length === 0 || (here && mine.includes(here))) return numberHere(call);
  if (mine.length === 1 && !here) return Number(mine[0]?.id);
  throw new Refusal(
    `Which scene? Give its number: you are in ${mine.map(({ id }) => id).join(", ")}.`,
  );
}

/** The caller's scene in this room, or else its latest. */
export async function latestNumber(call: Call): Promise<number> {
  const here = sceneIn(call.game, call.executor.locationId);
  if (here && attendedBy(call.game, call.executor.id).includes(here)) return Number(here.id);
  const { scenes } = await searchScenes.read(call, { among: "mine", limit: 1 });
  if (scenes[0]) return scenes[0].number;
  throw new Refusal("You have not been in any scenes.");
}

/** Most mutations announce themselves, and need no `word`. */
export async function perform<Input, Result>(
  call: Call,
  mutation: Mutation<Input, Result>,
  input: NoInfer<Input>,
  word: (result: Result) => Output = () => [],
): Promise<() => Output> {
  const run = await mutation.prepare(call, input);
  return () => word(run());
}
