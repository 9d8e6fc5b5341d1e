import { splitAtEquals } from "../../../protocol/arguments.ts";
import { table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { EVERY_KIND } from "../../world/flags.ts";
import { ROLES } from "../../world/roles.ts";
import { OWN_FLAGS } from "../../world/world.ts";
import { audit, STAFF_TOPIC } from "../community/staff.ts";

const MAX_OWN_FLAGS = 200;
const MAX_EFFECT_LENGTH = 200;
const FLAG_NAME = /^[a-z][a-z\d_-]{1,31}$/;

const flag = defineCommand({
  name: "@flag",
  switches: {
    list: "The same as no switch.",
    add: "Add a flag that anyone may set on what they control.",
    restrict: "Add a flag that only wizards may set.",
    delete: "Remove one of the game's own flags that nothing has.",
  },
  role: "wizard",
  help: {
    topic: STAFF_TOPIC,
    usage: [
      "@flag",
      "@flag/add <name>[=<meaning>]",
      "@flag/restrict <name>[=<meaning>]",
      "@flag/delete <name>",
    ],
    summary: "List the flags, or add the game's own, for locks such as flag^noble.",
    example: "@flag/restrict noble=Of a great house.",
  },
  run(context) {
    const { world, args, reply } = context;
    const [typed, effect = ""] = splitAtEquals(args);
    const name = typed.toLowerCase();
    if (context.switch === "delete") return deleteFlag(context, name);
    if (context.switch === "add" || context.switch === "restrict")
      return addFlag(context, name, effect);
    const rows = world.flags.all().map(({ id, kinds, effect }) => [id, kinds.join(", "), effect]);
    reply(table(["Flag", "For", "Effect"], rows));
  },
});

export const definitions: Feature = { commands: [flag] };

function addFlag(context: Context, id: string, effect: string): void {
  const { game, world, executor, reply } = context;
  const own = game.table(OWN_FLAGS);
  if (!FLAG_NAME.test(id)) throw new Refusal("A flag's name is 2 to 32 letters, digits, _ and -.");
  if (!own.get(id) && (world.flags.get(id) || ROLES.some((role) => role === id))) {
    throw new Refusal(`"${id}" is the server's own.`);
  }
  if (effect.length > MAX_EFFECT_LENGTH) {
    throw new Refusal(`Its meaning can have at most ${MAX_EFFECT_LENGTH} characters.`);
  }
  own.put({
    id,
    effect,
    kinds: EVERY_KIND,
    setBy: context.switch === "restrict" ? "wizard" : undefined,
  });
  if (own.size > MAX_OWN_FLAGS) throw new Refusal(`A game can add ${MAX_OWN_FLAGS} flags.`);
  audit(game, executor, `flag/${context.switch}`, id);
  reply(`Flag ${id.toUpperCase()} added.`);
}

function deleteFlag({ game, world, executor, reply }: Context, id: string): void {
  if (!game.table(OWN_FLAGS).get(id)) throw new Refusal("The game has added no such flag.");
  for (const entity of world.entities.all()) {
    if (entity.flags.includes(id)) throw new Refusal(`It is in use. Type "@search flag=${id}".`);
  }
  game.table(OWN_FLAGS).delete(id);
  audit(game, executor, "flag/delete", id);
  reply(`Flag ${id.toUpperCase()} deleted.`);
}
