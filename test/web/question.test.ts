import { expect, test } from "vitest";
import { loaded } from "../plugins/support.ts";
import { startGame } from "../support/game.ts";
import { PHONE, sharedBrowser } from "./browser.ts";

const open = sharedBrowser();
const tavern = `
  holomush.command("order", function(ctx)
    ctx.ask("What will it be?", "drink", nil, { "Ale", "<b>Cider</b>", "A very long drink, with an umbrella" })
  end)
  holomush.on_answer("drink", function(ctx) ctx.ask("A toast, with your " .. ctx.args .. "?", "toast") end)
  holomush.on_answer("toast", print)`;

test("a question's choices are buttons, which outlast a reload and go with it", async () => {
  const game = await startGame({ files: { "plugins/tavern.lua": tavern } });
  await loaded(game, "tavern");
  const ann = await (await open(game, PHONE)).creates("Ann");
  const question = ann.page.locator(".asked");
  await ann.types("order");
  await question.waitFor();
  await ann.page.reload();
  await ann.button("<b>Cider</b>").waitFor();
  expect([await ann.violations(), await ann.offScreen()]).toEqual([[], []]);

  await ann.button("<b>Cider</b>").click();
  await question.getByText("A toast, with your <b>Cider</b>?").waitFor();
  await ann.button("Cancel").press("Enter");
  await ann.sees("Cancelled.");
  await question.waitFor({ state: "detached" });
});
