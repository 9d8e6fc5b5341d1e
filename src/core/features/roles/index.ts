import { splitAtEquals } from "../../../protocol/arguments.ts";
import { table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { replyWith, type Wording } from "../../game/commands/wording.ts";
import type { Feature } from "../../game/feature.ts";
import { STAFF_TOPIC } from "../community/staff.ts";
import { revealUnlessEntitled } from "./grants.ts";
import {
  assignPower,
  assignRole,
  defineRole,
  deleteRole,
  listPowers,
  listRoles,
} from "./operations.ts";

const role = defineCommand({
  name: "@role",
  role: "player",
  power: "roles",
  switches: {
    add: "Give a character a role. The same as no switch.",
    remove: "Take a custom role away.",
    create: "Make a custom role from powers, or replace its powers.",
    delete: "Delete a custom role, and take it from all who have it.",
  },
  help: {
    topic: STAFF_TOPIC,
    usage: [
      "@role",
      "@role <character>=player|builder|wizard",
      "@role[/remove] <character>=<role>",
      "@role/create <role>=<powers>",
      "@role/delete <role>",
    ],
    summary: "List the roles and who has them, give one, or make your own from powers.",
    details:
      '"@power" lists the powers. You can pass on only what you hold, and only to those below you.',
    example: "@role Bob=builder",
  },
  async prepare(call): Promise<Wording> {
    const [name, setting] = splitAtEquals(call.args);
    if (name === "" && call.switch === "") return roleTable(call);
    if (call.switch === "delete") {
      const remove = await deleteRole.prepare(call, { role: name });
      return () => [`The role ${remove().name} is deleted.`];
    }
    if (call.switch !== "create") return assignment(call, name, setting ?? "");
    if (setting === undefined) throw new Refusal("Try: @role/create moderator=mute boot reports");
    const powers = setting.split(/[\s,]+/).filter(Boolean);
    const define = await defineRole.prepare(call, { role: name, powers });
    return () => {
      const made = define();
      return [`The role ${made.name} has these powers: ${made.powers.join(", ") || "none"}.`];
    };
  },
  run: replyWith,
});

const power = defineCommand({
  name: "@power",
  switches: { list: "The same as no arguments." },
  role: "player",
  power: "roles",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@power <target>=<power>", "@power <target>=!<power>", "@power"],
    summary: "Grant one part of a wizard's authority, take it back, or list the powers.",
    example: "@power *Bob=see_all",
  },
  async prepare(call): Promise<Wording> {
    if (call.args === "") {
      const powers = await listPowers.read(call, {});
      const rows = powers.map(({ name, effect, holders }) => [name, effect, holders.join(", ")]);
      return () => [table(["Power", "Effect", "Granted to"], rows)];
    }
    const [target, setting] = splitAtEquals(call.args);
    if (!setting) throw new Refusal('Grant what? Type "@power <target>=<power>".');
    const held = !setting.startsWith("!");
    const assign = await assignPower.prepare(call, {
      target,
      power: setting.replace(/^!/, ""),
      held,
    });
    return () => {
      const done = assign();
      return [`${done.target} - ${done.power.toUpperCase()} ${held ? "granted" : "removed"}.`];
    };
  },
  run: replyWith,
});

export const roles: Feature = {
  commands: [role, power],
  operations: [listRoles, listPowers, defineRole, deleteRole, assignRole, assignPower],
  onRoleChange: ({ world }, { id }) => revealUnlessEntitled(world, id),
};

async function roleTable(call: Call): Promise<Wording> {
  const all = await listRoles.read(call, {});
  const holders = all.flatMap(({ name, holders }) => holders.map((holder) => [holder, name]));
  const custom = all.flatMap(({ name, powers }) => (powers ? [[name, powers.join(", ")]] : []));
  return () => [
    table(["Name", "Role"], holders),
    ...(custom.length > 0 ? [table(["Custom role", "Powers"], custom)] : []),
  ];
}

async function assignment(call: Call, character: string, setting: string): Promise<Wording> {
  const held = call.switch !== "remove" && !setting.startsWith("!");
  const assign = await assignRole.prepare(call, {
    character,
    role: setting.replace(/^!/, ""),
    held,
  });
  return () => {
    const done = assign();
    if (!done.isCustom) return [`${done.character} is now a ${done.role}.`];
    return [`${done.character} ${held ? "now" : "no longer"} has the role ${done.role}.`];
  };
}
