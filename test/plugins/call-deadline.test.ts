import { expect, onTestFinished, test, vi } from "vitest";
import { PluginGame } from "./plugin-game.ts";
import { evaluator, folderPlugin } from "./support.ts";

vi.mock("../../src/plugins/limits.ts", async (real) => ({ ...(await real()), CALL_SECONDS: 1 }));

test("a caller gives up on a slow function, none of whose writes take effect", async () => {
  const capabilities = ["kv.*", "plugins.*", "files.read"];
  const bank = `${evaluator("bank")}
    holomush.provide("slow", function()
      holomush.kv_set("early", "yes")
      while pcall(holomush.file_stat, "any") do end
      pcall(holomush.kv_set, "late", "yes")
    end)`;
  const game = await new PluginGame({
    ...folderPlugin("bank", bank, { capabilities }),
    ...folderPlugin("shop", evaluator("shop"), { capabilities, requires: ["bank"] }),
  }).start();
  onTestFinished(() => game.stop());

  const buy = 'shop holomush.kv_set("own", "yes") return pcall(holomush.call, "bank.slow")';
  expect(await game.says(buy)).toMatch(/^false, .*bank\.slow failed: one handler's calls have/);
  expect(await game.says("bank return #holomush.kv_list()")).toBe("0");
  expect(await game.says('shop return holomush.kv_get("own")')).toBe("yes");
});
