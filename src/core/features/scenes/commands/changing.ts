// The switches of `scene` that change something.
import { listNames } from "../../../../protocol/list-names.ts";
import { ACCESS, type Details } from "../../../../protocol/scenes/inputs.ts";
import type { SceneView } from "../../../../protocol/scenes/views.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Call } from "../../../game/commands/command.ts";
import type { Mutation } from "../../../game/operation.ts";
import { findCharacter } from "../../../world/match.ts";
import { counted } from "../../talk/format.ts";
import { describeScene } from "../details.ts";
import { replaceLine, undoLine } from "../editing.ts";
import { finishScene, restartScene, startScene } from "../lifecycle.ts";
import {
  forgetScene,
  inviteToScene,
  joinScene,
  leaveScene,
  removeFromScene,
  skipTurn,
} from "../membership.ts";
import { poseInScene, rollInScene, tellScene } from "../posing.ts";
import { publishScene, withdrawScene } from "../publishing.ts";
import { goToScene } from "../temporary-room.ts";
import {
  type Action,
  currentNumber,
  latestNumber,
  numberHere,
  type Output,
  perform,
  readRequest,
  typedNumber,
} from "./action.ts";

const TEXT_FIELDS = ["title", "summary", "warnings", "date", "setting"];

export const CHANGES = {
  start: (call) => perform(call, startScene, { title: call.args }),
  join: joinAs("member"),
  watch: joinAs("watcher"),
  leave: onCurrent(leaveScene),
  end: onCurrent(finishScene),
  go: onCurrent(goToScene),
  restart: async (call) =>
    perform(call, restartScene, { number: typedNumber(call) ?? (await latestNumber(call)) }),
  invite: onPerson(inviteToScene),
  remove: onPerson(removeFromScene),
  skip: onPerson(skipTurn, "me"),
  pose(call) {
    const { number = currentNumber(call), value } = readWords(call);
    const form = value.startsWith(";") ? "semipose" : "pose";
    return perform(call, poseInScene, { number, form, text: value.replace(/^[:;]/, "") });
  },
  say: withWords((call, number, text) => perform(call, poseInScene, { number, form: "say", text })),
  emit: withWords((call, number, text) =>
    perform(call, poseInScene, { number, form: "emit", text }),
  ),
  ooc: withWords((call, number, text) => perform(call, tellScene, { number, text })),
  roll: withWords((call, number, dice) => perform(call, rollInScene, { number, dice })),
  undo(call) {
    const { value, ...target } = readTarget(call);
    if (value !== "") throw new Refusal("Try: scene/undo <number>/<pose's number>");
    return perform(call, undoLine, target);
  },
  replace(call) {
    const { value: text, ...target } = readTarget(call);
    return perform(call, replaceLine, { ...target, text });
  },
  set(call) {
    const [, typed, field = "", value = ""] =
      /^(?:#?(\d{1,9})\/)?(\w+)\s*=(.*)$/s.exec(call.args) ?? [];
    const details = detailsOf(field.toLowerCase(), value.trim());
    return describe(call, typed ? Number(typed) : currentNumber(call), details);
  },
  open: (call) => describe(call, typedNumber(call) ?? currentNumber(call), { access: "open" }),
  private: (call) =>
    describe(call, typedNumber(call) ?? currentNumber(call), { access: "private" }),
  publish(call) {
    const number = requiredNumber(call, "Publish");
    return perform(call, publishScene, { number }, ({ yetToAgree }) => {
      const names = listNames(yetToAgree.map(({ id, name }) => (id ? name : `${name} (deleted)`)));
      if (!names) return [`Scene ${number} is published: anyone can read it.`];
      return [`You agree to publish scene ${number}. It waits for ${names}.`];
    });
  },
  unpublish(call) {
    const number = requiredNumber(call, "Withdraw");
    return perform(call, withdrawScene, { number }, () => [`Scene ${number} is not published.`]);
  },
  forget(call) {
    const number = requiredNumber(call, "Forget");
    return perform(call, forgetScene, { number }, () => [`Scene ${number} is off your list.`]);
  },
} satisfies Record<string, Action>;

function joinAs(role: "member" | "watcher"): Action {
  return (call) =>
    perform(call, joinScene, { number: typedNumber(call) ?? numberHere(call), role }, welcome);
}

function welcome({ number, warnings, unread, inside }: SceneView): Output {
  return [
    warnings && `Warnings: ${warnings}`,
    unread > 0 && `To read ${counted(unread, "earlier pose")}: scene/read ${number}`,
    inside?.hasTemporaryRoom && `To go to its room: scene/go ${number}`,
  ].filter((line): line is string => Boolean(line));
}

function onCurrent(mutation: Mutation<{ number: number }>): Action {
  return (call) => perform(call, mutation, { number: typedNumber(call) ?? currentNumber(call) });
}

function onPerson(mutation: Mutation<{ number: number; characterId: string }>, usual = ""): Action {
  return withWords((call, number, typed) => {
    const name = typed || usual;
    if (name === "") throw new Refusal(`Whom? Try: scene/${call.switch} ${number}=<name>`);
    const { id: characterId } = findCharacter(call.world, call.executor, name);
    return perform(call, mutation, { number, characterId });
  });
}

function withWords(act: (call: Call, number: number, words: string) => ReturnType<Action>): Action {
  return (call) => {
    const { number = currentNumber(call), value } = readWords(call);
    return act(call, number, value);
  };
}

function readWords(call: Call): { number: number | undefined; value: string } {
  const request = readRequest(call);
  if (request.detail) throw new Refusal(`Try: scene/${call.switch} <number>=<text>`);
  return request;
}

function readTarget(call: Call): { number: number; line: number | undefined; value: string } {
  const { number = currentNumber(call), detail, value } = readRequest(call);
  if (detail && !/^\d{1,9}$/.test(detail)) {
    throw new Refusal(`Give the pose's number, as "scene/read ${number}=1" shows it.`);
  }
  return { number, line: detail ? Number(detail) : undefined, value };
}

function requiredNumber(call: Call, verb: string): number {
  const number = typedNumber(call);
  if (number === undefined) throw new Refusal(`${verb} which scene? Give its number.`);
  return number;
}

function describe(call: Call, number: number, details: Details): ReturnType<Action> {
  const done = `Scene ${number}/${Object.keys(details).join().toUpperCase()} - Set.`;
  return perform(call, describeScene, { number, ...details }, () => [done]);
}

function detailsOf(field: string, value: string): Details {
  if (TEXT_FIELDS.includes(field)) return { [field]: value };
  if (field === "tags") return { tags: value.split(value.includes(",") ? "," : /\s+/, 100) };
  if (field !== "access") {
    throw new Refusal(
      `Try: scene/set <number>/<field>=<value>. The fields are ${TEXT_FIELDS.join(", ")}, tags and access.`,
    );
  }
  const { data: access } = ACCESS.safeParse(value.toLowerCase());
  if (!access) throw new Refusal("Access can be private, local or open.");
  return { access };
}
