import { packageInfo } from "../../../platform/home.ts";
import { permissionDenied } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { hasPower } from "../../world/authority.ts";
import { EVERY_KIND } from "../../world/flags.ts";
import { findCharacter } from "../../world/match.ts";
import { formatOnFor } from "../basics/who.ts";
import { policyOf } from "../community/policy.ts";
import { STAFF_TOPIC } from "../community/staff.ts";
import { formatTime } from "../community/terms.ts";
import { counted } from "../talk/format.ts";

const TOPIC = "Your connection";
/** Read now, because an upgrade changes the file under a running Core. */
const VERSION = packageInfo().version;

export const version = defineCommand({
  name: "@version",
  role: "guest",
  help: {
    topic: TOPIC,
    usage: ["@version"],
    summary: "Show which server this game runs on.",
    example: "@version",
  },
  run: ({ game, reply }) => reply(`${policyOf(game).game_name} runs on HoloMUSH ${VERSION}.`),
});

export const uptime = defineCommand({
  name: "@uptime",
  role: "guest",
  help: {
    topic: TOPIC,
    usage: ["@uptime"],
    summary: "Show how long it is since the game last started or rebooted.",
    example: "@uptime",
  },
  run: ({ game: { startedMs }, reply }) =>
    reply(`Up since ${formatTime(startedMs)}, for ${formatOnFor(Date.now() - startedMs)}.`),
});

export const stats = defineCommand({
  name: "@stats",
  role: "player",
  help: {
    topic: "Building",
    usage: ["@stats", "@stats <character>"],
    summary: "Count what is in the world, or what you own. The power search counts anyone's.",
    example: "@stats me",
  },
  run({ world, executor, args, reply }) {
    const owner = args === "" ? undefined : findCharacter(world, executor, args);
    if (owner && owner.id !== executor.id && !hasPower(world, executor, "search"))
      throw permissionDenied();
    const owned = owner && world.entities.where("owner", owner.id);
    const parts = EVERY_KIND.map((kind) =>
      counted(
        owned?.filter((one) => one.kind === kind).length ?? world.entities.count("kind", kind),
        kind,
      ),
    );
    const total = counted(owned?.length ?? world.entities.size, "object");
    reply(`${owner ? `${owner.name} owns` : "The world has"} ${total}: ${parts.join(", ")}.`);
  },
});

export const dump = defineCommand({
  name: "@dump",
  role: "wizard",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@dump"],
    summary: "Confirm that all is saved. It is never needed.",
    example: "@dump",
  },
  // Like any reply, this is sent only once all that came before it is durable.
  run: ({ reply }) => reply("Everything is saved: each change is on disk before anyone sees it."),
});
