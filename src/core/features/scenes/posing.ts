// Taking part from anywhere. What is said from afar reaches the scene's people, and not its room.
import { randomInt } from "node:crypto";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { expandCodes, plainText, withoutControls } from "../../../protocol/markup.ts";
import { POSE, ROLL, TELL } from "../../../protocol/scenes/inputs.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { defineMutation } from "../../game/operation.ts";
import { onItsOwn } from "../../world/acting.ts";
import { speak } from "../../world/actions/speak.ts";
import type { Entity } from "../../world/entity.ts";
import { poseFields, wordFields, wordOrPoseFields } from "../talk/words.ts";
import { addLine } from "./adding.ts";
import { checkAttends, checkPlays } from "./checks.ts";
import { textOf } from "./lines.ts";
import { requireScene } from "./records.ts";
import type { Scene } from "./scene.ts";
import { relay, willingAudience } from "./telling.ts";
import { isInRoom } from "./views.ts";

const [MAX_DICE, MAX_SIDES] = [100, 1000];
const DICE = /^(\d{0,3})d(\d{1,4})([+-]\d{1,6})?$/;

export const poseInScene = defineMutation({
  name: "scenes.pose",
  input: POSE,
  role: "guest",
  speech: true,
  prepare: requireScene,
  run({ game, world, executor }, { form, text }, held) {
    const scene = held();
    checkPlays(scene, executor);
    const words = styledWords(text);
    if (isInRoom(game, scene, executor.id)) {
      const type = form === "semipose" ? "pose" : form;
      const typed = withoutControls(text).trim();
      const fields: Words =
        type === "pose" ? poseFields(typed, form === "semipose") : wordFields(typed, "Say what?");
      speak(onItsOwn(world, executor), { type, fields });
    } else {
      checkMaySpeak(game, scene, executor, true);
      const line = { form, name: executor.name, words, writerId: executor.id, timeMs: Date.now() };
      addLine(game, scene, line, { isHeardInRoom: false, takesTurn: true });
    }
    return { line: scene.lines + 1 };
  },
});

/** Out of character: it reaches those who are connected, and stays out of the log. */
export const tellScene = defineMutation({
  name: "scenes.ooc",
  input: TELL,
  role: "guest",
  speech: true,
  prepare: requireScene,
  run({ game, executor }, { text }, held) {
    const scene = held();
    checkAttends(scene, executor);
    checkMaySpeak(game, scene, executor, false);
    const fields = wordOrPoseFields(withoutControls(text).trim(), "Say what?");
    const form = fields.no_space ? "semipose" : fields.pose ? "pose" : "say";
    const line = textOf({ form, name: executor.name, words: fields.styled ?? fields.message });
    relay(game, scene, willingAudience(game, scene, executor.id), `<OOC> ${line}`, executor);
  },
});

/** A plugin's dice fall in the roller's own room, so these are for those who are elsewhere. */
export const rollInScene = defineMutation({
  name: "scenes.roll",
  input: ROLL,
  role: "guest",
  prepare: requireScene,
  run({ game, executor }, { dice }, held) {
    const scene = held();
    checkPlays(scene, executor);
    const { id: writerId, name } = executor;
    const line = { name, words: roll(dice), writerId, isFixed: true, timeMs: Date.now() };
    const circumstances = { isHeardInRoom: false, takesTurn: false };
    return { line: addLine(game, scene, { ...line, form: "roll" }, circumstances) };
  },
});

/** Applies the game's rules for speech, as if the speaker were in the scene's room. */
export function checkMaySpeak(
  { world }: Game,
  scene: Scene,
  actor: Entity,
  isInCharacter: boolean,
): void {
  const place = world.entities.get(scene.roomId) ?? world.placeAround(actor);
  world.rules.permit({ type: "speak", actor, place, isInCharacter });
}

export function styledWords(typed: string): string {
  const styled = expandCodes(withoutControls(typed).trim());
  if (plainText(styled) === "") throw new Refusal("Pose what?");
  return styled;
}

function roll(typed: string): string {
  const [, typedCount, typedSides, bonus = ""] =
    DICE.exec(typed.toLowerCase().replace(/\s/g, "")) ?? [];
  const [count, sides] = [Number(typedCount || 1), Number(typedSides)];
  if (!(count >= 1 && count <= MAX_DICE && sides >= 2 && sides <= MAX_SIDES)) {
    throw new Refusal(
      `You can roll 1 to ${MAX_DICE} dice of 2 to ${MAX_SIDES} sides, as in 2d6+1.`,
    );
  }
  const faces = Array.from({ length: count }, () => randomInt(1, sides + 1));
  const total = faces.reduce((sum, face) => sum + face, Number(bonus));
  return `${count}d${sides}${bonus}: ${faces.join(" + ")}${bonus && ` (${bonus})`} = ${total}`;
}
