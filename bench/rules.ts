// What plugins' rules and wrappers cost `rooms`.
import { setTimeout as sleep } from "node:timers/promises";
import type { Dialogue } from "./load/dialogue.ts";

const POLL_MS = 50;
const MAX_POLLS = 600;

/** The files of a Lua plugin with a manifest, by their paths in the plugins folder. */
function plugin(capabilities: readonly string[], code: string): Record<string, string> {
  const manifest = { name: "bench", version: "1.0.0", type: "lua", capabilities };
  return {
    "bench/plugin.yaml": JSON.stringify({ ...manifest, "lua-plugin": { entry: "main.lua" } }),
    "bench/main.lua": code,
  };
}

/** Each player's rule has a lock, which is tested for every line and passed. */
export const RULE_ON_EVERY_PLAYER = plugin(
  ["rules.write", "traits.*", "world.read.character"],
  `holomush.command("tally", function(ctx)
    local ruled = #holomush.find_by_trait("bench.voice")
    local left = 50
    for _, character in ipairs(holomush.list_characters(nil, "!trait^bench.voice & !flag^wizard")) do
      if left == 0 then break end
      left = left - 1
      holomush.set_trait(character.id, "bench.voice", "loud")
      holomush.restrict(character.id, "speak", { lock = "trait^bench.voice" })
    end
    ctx.reply("tally " .. ruled)
  end)`,
);

export const SAY_WRAPPED = plugin(
  ["wrap.public"],
  `local lines = 0
  holomush.command("tally", function(ctx) ctx.reply("tally " .. lines) end)
  holomush.wrap("say", function(ctx)
    lines = lines + 1
    ctx.proceed(ctx.args .. "!")
  end)`,
);

/** The plugin's count of players with a rule, or of lines wrapped, once that is at least `least`. */
export async function tally(wizard: Dialogue, least = 0): Promise<number> {
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    const count = Number(/tally (\d+)/.exec(await wizard.run("tally"))?.[1]);
    if (count >= least) return count;
    await sleep(POLL_MS);
  }
  throw new Error(`The plugin's tally never reached ${least}.`);
}
