import { stringify } from "yaml";

/** The files of a plugin's folder, for a test game's `files`. */
export function folderPlugin(name, code, manifest = {}) {
  const fields = { name, version: "1.0.0", type: "lua", "lua-plugin": { entry: "main.lua" } };
  return {
    [`plugins/${name}/plugin.yaml`]: stringify({ ...fields, ...manifest }),
    [`plugins/${name}/main.lua`]: code,
  };
}

/** Waits until the Core's log has said, at any time, that each of these plugins has loaded. */
export function loaded(game, ...names) {
  const hasLoaded = (name) => game.core.stderr.includes(`Loaded the plugin ${name}.`);
  return game.core.until(() => names.every(hasLoaded), `${names} load`);
}

/** Writes files into a running game, and waits for the Core's next line with this text. */
export function save(game, files, wanted) {
  game.core.position = game.core.lines.length;
  for (const [path, content] of Object.entries(files)) game.write(path, content);
  return game.core.sees(wanted);
}

/** A command that runs the Lua typed after it, and answers with the results. */
export const evaluator = (name) => `
  holomush.command("${name}", function(ctx)
    _G.ctx = ctx
    local function show(...)
      local shown = {}
      for i = 1, select("#", ...) do
        local value = select(i, ...)
        shown[i] = type(value) == "table" and json.encode(value) or tostring(value)
      end
      if #shown > 0 then ctx.reply(table.concat(shown, ", ")) end
    end
    show(assert(loadstring(ctx.args, "=typed"))())
  end)`;

/** Types a line, and gives all that the player was shown while it ran. */
export async function ask(player, line) {
  player.types(`think <<\r\n${line}\r\nthink >>`);
  await player.sees(/^<<$/);
  const start = player.position;
  await player.sees(/^>>$/);
  return player.lines.slice(start, player.position - 1).join("\n");
}
