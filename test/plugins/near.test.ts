import { expect, test } from "vitest";
import { startGame } from "../support/game.ts";
import { ask, evaluator, folderPlugin, loaded } from "./support.ts";

const seller = (name) =>
  folderPlugin(
    name,
    `${evaluator(name)}
    holomush.command("barter", { near = "${name}.stall", help = "Barter at the ${name}." }, function(ctx)
      ctx.reply("${name} at " .. (holomush.get_thing(ctx.near_id) or holomush.get_room(ctx.near_id)).name)
    end)`,
    { capabilities: ["traits.write", "world.**"] },
  );

test("two plugins each have a command that exists only near their trait", async () => {
  const greedy = 'holomush.command("say", { near = "greedy.here" }, print)';
  const files = { ...seller("shop"), ...seller("inn"), "plugins/greedy.lua": greedy };
  const game = await startGame({ files });
  await loaded(game, "shop", "inn");
  await game.core.until(() => game.core.stderr.includes("of the game's own"), "greedy fail");
  const player = await game.wizard();
  const wizard = (line) => ask(player, line);

  expect(await wizard("barter")).toContain("Huh?");
  expect(await wizard("help")).not.toContain("barter");
  await wizard('shop holomush.set_trait(holomush.create_thing("Cart", "#1"), "shop.stall", "")');
  expect(await wizard("barter")).toBe("shop at Cart");
  expect(await wizard("help barter")).toContain("Barter at the shop.");
  await wizard("drop Cart");
  expect(await wizard("bart")).toBe("shop at Cart");

  await wizard('inn holomush.set_trait("#0", "inn.stall", "")');
  expect(await wizard("barter")).toBe("inn at The Crossroads");
  await wizard("@dig/teleport Desert");
  expect(await wizard("barter")).toContain("Huh?");

  game.write(
    "plugins/mail-order.lua",
    'holomush.command("barter", function(c) c.reply("post") end)',
  );
  await loaded(game, "mail-order");
  expect(await wizard("barter")).toBe("post");
  await wizard("home");
  expect(await wizard("barter")).toBe("inn at The Crossroads");
});
