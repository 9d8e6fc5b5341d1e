import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { WebSocketPlayer } from "../support/websocket-player.ts";
import { DO, enter, GMCP, gmcpIn } from "../telnet/support.ts";
import { evaluator, folderPlugin, loaded } from "./support.ts";

const game = sharedGame({
  env: { PGPASSWORD: "database-secret", TZ: "UTC" },
  files: {
    ...folderPlugin(
      "nosy",
      `${evaluator("lua")}
      function on_event(event) print("heard " .. event.stream .. " " .. event.type) end`,
      { streams: ["*", "audit:*"], capabilities: ["events.emit.*"] },
    ),
    ...folderPlugin(
      "vitals",
      `holomush.command("hp", function(ctx)
        holomush.set_panel(ctx.character.id, { title = "Health", items = {
          { type = "bar", label = "HP", value = tonumber(ctx.args), max = 10 } } })
      end)`,
      { capabilities: ["ui.panel"] },
    ),
    "plugins/talk.lua": `
      holomush.command("shout", function(ctx) holomush.kv_set("last", ctx.args) ctx.tell_room(ctx.args) end)
      holomush.command("last", function(ctx) ctx.reply(holomush.kv_get("last") or "nothing") end)
      holomush.command("scrawl", { speech = true }, function(ctx) holomush.kv_set("last", ctx.args) end)`,
  },
});

let wizard = null;
beforeAll(async () => {
  await loaded(game, "dice", "nosy", "vitals", "talk");
  wizard = await game.wizard();
});

test("the muted cannot speak through a plugin, whether or not its author thought of them", async () => {
  const { al } = await game.players("Al");
  await wizard.does("@mute Al=shouting");
  expect(await al.does("shout Boo")).toContain("You are muted");
  expect(await al.does("scrawl Boo")).toContain("You are muted");
  expect(await al.does("last")).toBe("nothing");
  expect(await al.does("lua holomush.tell(ctx.character.id, 'To me')")).toBe("To me");
  expect(await al.does("roll 1d6")).toContain("Al rolled");
  expect(await wizard.heard()).not.toContain("Boo");
  await wizard.does("@unmute Al");
  expect(await al.does("shout Boo")).toBe("Boo");
});

test("a character or a room can be told by its number", async () => {
  expect(await wizard.does("lua holomush.tell('#1', 'You') holomush.tell_room('#0', 'All')")).toBe(
    "You\nAll",
  );
  expect(await wizard.does("lua holomush.tell('#0', 'A room')")).toContain("there is no character");
});

test("no plugin hears the audit log, or adds to it", async () => {
  await game.players("Bob");
  await wizard.does("@mute Bob=testing");
  expect(await wizard.does("@audit")).toContain("Bob");
  await wizard.does("lua holomush.emit('mine:1', 'last')");
  await game.core.sees("heard mine:1 last");
  expect(game.core.stderr).not.toContain("heard audit:");
  expect(await wizard.does("lua holomush.emit('audit:staff', 'note')")).toContain("only the game");
});

test.runIf(existsSync("/proc/self/environ"))("its processes get only the time zone", () => {
  const { pid } = game.core.child;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").trim().split(" ");
  const variables = children.flatMap((child) =>
    readFileSync(`/proc/${child}/environ`, "utf8").split("\0").filter(Boolean),
  );
  expect(variables).toEqual(Array(4).fill("TZ=UTC"));
});

test("a panel reaches GMCP and websocket clients, and goes with its plugin", async () => {
  const panels = (value) => [
    { plugin: "vitals", title: "Health", items: [{ type: "bar", label: "HP", value, max: 10 }] },
  ];
  const mudlet = await enter(game, "Cy", DO + GMCP);
  const latest = async () => {
    await mudlet.exchange("");
    return gmcpIn(mudlet.bytes).findLast(([name]) => name === "HoloMUSH.Panels")[1];
  };
  await mudlet.exchange("hp 7\r\n");
  expect(await latest()).toEqual(panels(7));

  const browser = await new WebSocketPlayer("Dee", game.webPort).logsIn("create", "player-secret");
  onTestFinished(() => browser.socket.terminate());
  browser.sends({ type: "watch", views: ["panels"] });
  browser.types("hp 3");
  expect((await browser.gets("view", ({ value }) => value.length > 0)).value).toEqual(panels(3));

  rmSync(join(game.home, "plugins/vitals"), { recursive: true });
  await browser.gets("view", ({ value }) => value.length === 0);
  expect(await latest()).toEqual([]);
});
