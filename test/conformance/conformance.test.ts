// One suite for every way to write a plugin. The plugins that it plays against are in plugins/.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PROJECTS } from "../../src/cli/plugin/projects.ts";
import { HOST_API } from "../../src/plugins/api/functions.ts";
import { loaded } from "../plugins/support.ts";
import { newGame, TestGame } from "../support/game.ts";
import { holomush, ROOT, temporaryFolder } from "../support/process.ts";
import { requires } from "../support/requirements.ts";
import { WebSocketPlayer } from "../support/websocket-player.ts";
import { buildProject, TOOLCHAINS } from "./build.ts";
import { testNamedHandlers } from "./named-handlers.ts";

/** With an empty cache, Go first compiles gRPC. */
const BUILD_MS = 300_000;
const ULID = expect.stringMatching(/^[0-9A-Z]{26}$/);
const MANIFEST = {
  capabilities: [
    ...["events.emit.location", "events.emit.character", "kv.*", "files.*", "ui.panel"],
    ...["world.read.*", "world.write.location", "world.write.object"],
    ...["time.schedule", "ui.ask", "plugins.*", "http.request"],
    ...["traits.*", "rules.write", "ui.look", "speak.*", "wrap.public"],
  ],
  config: {
    greeting: { type: "string" },
    size: { type: "integer", default: 3 },
    loud: { type: "boolean", default: false },
    tags: { type: "list", default: ["a", "b"] },
  },
};

const sourceOf = (name) => join(import.meta.dirname, "plugins", name);

async function expectToHearSpeech(player) {
  const beforeMs = Date.now();
  player.types("say café <&> 🎲");
  const event = JSON.parse((await player.sees(/^heard /)).slice("heard ".length));
  expect(event).toEqual({
    id: ULID,
    stream: expect.stringMatching(/^location:\w{26}$/),
    type: "say",
    timestamp: expect.toSatisfy((ms) => ms >= beforeMs && ms <= Date.now()),
    actor_kind: "character",
    actor_id: ULID,
    payload: expect.stringContaining('"message":"café <&> 🎲"'),
  });
}

describe.each(Object.entries(TOOLCHAINS))("%s", (language, toolchain) => {
  const isPresent = toolchain.isPresent();
  requires(isPresent, toolchain.needs);
  let game = null;
  let folder = null;
  let wizard = null;
  let al = null;
  let me = null;
  let room = null;

  /** Makes host calls in one command, and gives each one's value, or `{ declined }`. */
  async function calls(...steps) {
    const lines = (await wizard.does(`call ${JSON.stringify(steps)}`)).split("\n");
    const answers = lines.filter((line) => line.startsWith("= "));
    expect(answers, lines.join("\n")).toHaveLength(steps.length);
    return answers
      .map((line) => JSON.parse(line.slice(2)))
      .map((answer) => (answer.declined ? answer : answer.value));
  }
  const call = async (...step) => (await calls(step))[0];
  const shown = (...steps) => wizard.does(`call ${JSON.stringify(steps)}`);

  beforeAll(async () => {
    if (!isPresent) return;
    game = new TestGame({ files: { "core.yaml": "plugins:\n  probe:\n    greeting: héllo\n" } });
    folder = await buildProject(language, "probe", join(game.home, "plugins"), {
      source: sourceOf(language),
      manifest: MANIFEST,
    });
    await game.start();
    await loaded(game, "probe");
    wizard = await game.wizard();
    ({ al } = await game.players("Al"));
    me = await call("find_character", "Wizard");
    room = me.location_id;
  }, BUILD_MS);
  afterAll(() => game?.stop());

  test("has every host function", async () => {
    const names = [...HOST_API.keys(), "no_such_function"];
    expect(await wizard.does(`lacks ${names.join(" ")}`)).toBe("lacks:no_such_function");
  });

  test("hears an event's fields, and emits the events that it returns", () =>
    expectToHearSpeech(al));

  test("hears events in order", async () => {
    const numbers = Array.from({ length: 30 }, (_, index) => index);
    al.types(numbers.map((number) => `say line${number}.`).join("\r\n"));
    for (const number of numbers) expect(await al.sees(/^heard /)).toContain(`line${number}.`);
  });

  test("a handler that fails emits nothing, is logged, and does not stop the next", async () => {
    al.types(":waves");
    await game.core.sees("no posing: waves");
    await expectToHearSpeech(al);
    expect(await al.heard()).not.toContain("never shown");
  });

  test("a command has its call, aliases, switches, help and role", async () => {
    const character = { id: ULID, number: 1, name: "Wizard", role: "wizard", connected: true };
    expect(JSON.parse(await wizard.does("prb/de  two words"))).toEqual({
      command: "probe",
      switch: "deep",
      args: "two words",
      character: { ...character, location_id: room, muted: false },
    });
    expect(JSON.parse(await al.does("probe"))).not.toHaveProperty("switch");
    expect(await al.does("help probe")).toMatch(/(?=.*Show the call\.)(?=.*probe <text>)/s);
    expect(await al.does("settings")).toBe("Permission denied.");
  });

  test("the muted reach others only through a command that is not speech", async () => {
    await wizard.does("@mute Al=shouting");
    expect(await al.does(`call [["tell_room", "${room}", "Boo"]]`)).toContain("You are muted");
    expect(await al.does("probe")).toContain("You are muted");
    expect(await al.does('call [["kv_get", "none"]]')).toBe("= {}");
    expect(await al.does("cheer")).toBe("Hooray!");
    await wizard.does("@unmute Al");
  });

  test("has its settings", async () => {
    const settings = JSON.parse(await wizard.does("settings"));
    expect(settings).toEqual({ greeting: "héllo", size: 3, loud: false, tags: ["a", "b"] });
  });

  test("replies with headings and tables", async () => {
    const rows = [
      ["1", "Sweep"],
      ["22", "Mop"],
    ];
    const text = await shown(["reply_heading", "Jobs"], ["reply_table", ["No", "Title"], rows]);
    expect(text).toMatch(/Jobs.*No +Title\n.*1 +Sweep\n22 +Mop/s);
  });

  test("speaks to a room and to one character", async () => {
    const { id } = await call("find_character", "Al");
    await calls(
      ["tell", id, "Psst."],
      ["tell_room", room, "Thunder."],
      ["emit", `location:${room}`, "say", { message: "As an object." }],
      ["emit", `location:${room}`, "pose", '{"message":"waves, as text."}'],
      ["emit", `location:${room}`, "weather"],
      ["emit", `location:${room}`, "emit", { message: "Not for Al." }, [id]],
    );
    expect(await al.heard()).toMatch(
      /Psst\.\nThunder\.\nprobe says, "As an object\."\nprobe waves, as text\.$/,
    );
    expect(wizard.lines).toContain("Not for Al.");
    expect(await wizard.heard()).not.toContain("Psst.");
  });

  test("logs, prints and makes ids", async () => {
    await call("log", "warn", "Logged with care.");
    await game.core.sees("Logged with care.");
    await wizard.does("print Printed in haste.");
    await game.core.sees("Printed in haste.");
    const ids = await calls(["new_request_id"], ["new_request_id"]);
    expect([...new Set(ids)]).toEqual([ULID, ULID]);
  });

  test("the store tells an empty value from none, and shows a handler its own writes", async () => {
    await calls(["kv_set", "k:1", "ünï"], ["kv_set", "k:2", ""], ["kv_set", "k:3", "3"]);
    const [, ...values] = await calls(
      ["kv_delete", "k:3"],
      ...["k:1", "k:2", "k:3"].map((key) => ["kv_get", key]),
      ["kv_list", "k:"],
      ["kv_list", "k:", "k:1"],
      ["kv_list", "none"],
    );
    expect(values).toEqual(["ünï", "", undefined, ["k:1", "k:2"], ["k:2"], []]);
  });

  test("a declined call gives its reason, and the handler goes on", async () => {
    const answers = await calls(["find_character", "Nobody"], ["get_room", "#0"]);
    expect(answers).toEqual([
      { declined: expect.stringContaining("Nobody") },
      { id: room, number: 0, name: expect.any(String) },
    ]);
  });

  test.each([
    ["a refusal", ["refuse", "Not now."], /^Not now\.$/],
    ["a bad argument", ["log", "loud", "hi"], /level must be one of/],
    [
      "a missing capability",
      ["rename", "#1", "Pawn"],
      /(?<!rename: )rename: capability denied: add world\.write\.character/,
    ],
  ])("%s undoes the whole handler", async (_, step, message) => {
    expect(await shown(["kv_set", "ghost", "1"], ["tell_room", room, "Boo"], step)).toMatch(
      message,
    );
    expect(await call("kv_get", "ghost")).toBeUndefined();
    expect(await al.heard()).not.toContain("Boo");
  });

  test("a panic or an exception, however long, fails only its own command", async () => {
    expect(await wizard.does("crash")).toMatch(/nothing was changed\.\n.*on purpose/);
    expect(await call("kv_get", "crashed")).toBeUndefined();
  });

  test("builds, reads and takes down part of the world", async () => {
    const vault = await call("create_room", "Vault");
    const [exit, coin] = await calls(
      ["create_exit", "Up", vault, room],
      ["create_thing", "Coin", room],
    );
    await calls(
      ["rename", coin, "Penny"],
      ["move", coin, vault],
      ["set_attribute", coin, "a", "b"],
    );
    const number = expect.any(Number);
    const penny = { id: coin, number, name: "Penny", location_id: vault };
    expect(
      await calls(
        ["get_thing", coin],
        ["list_things", vault],
        ["list_exits", vault],
        ["get_attribute", coin, "A"],
        ["get_character", "#1"],
        ["list_characters", vault],
        ["list_characters"],
      ),
    ).toEqual([
      penny,
      [penny],
      [{ id: exit, number, name: "Up", destination_id: room }],
      "b",
      me,
      [],
      expect.arrayContaining([me, expect.objectContaining({ name: "Al" })]),
    ]);
    await call("set_attribute", coin, "a");
    expect(await call("get_attribute", coin, "a")).toBeUndefined();
    await call("destroy", coin);
    expect(await call("get_thing", coin)).toBeUndefined();
  });

  test("sets traits, rules, locks and look sections, and has a command near a trait", async () => {
    expect(await al.does("haggle")).toContain("Huh?");
    const [, ...values] = await calls(
      ["set_trait", room, "probe.stall", "fish"],
      ["get_trait", room, "probe.stall"],
      ["list_traits", room, "probe."],
      ["find_by_trait", "probe.stall", "fish"],
    );
    expect(values).toEqual(["fish", { "probe.stall": "fish" }, [room]]);
    expect(await al.does("haggle")).toBe(room);
    await calls(
      ["restrict", room, "speak", { message: "Hush.", lock: "flag^wizard" }],
      ["set_look_section", room, "sky", "It rains."],
      ["set_lock", room, "teleport", "#false"],
    );
    expect(await al.does("say Hi")).toBe("Hush.");
    expect(await al.does("look")).toContain("It rains.");
    expect(await wizard.does("examine here")).toMatch(
      /Teleport Lock: #false.*unless flag\^wizard/s,
    );
    await call("unrestrict", room, "speak");
  });

  test("speaks with wordings, and wraps a built-in command", async () => {
    const wordings = [{ lock: "flag^wizard", text: "Mumble." }];
    await calls(
      ["speak", me.id, "emit", "Clear.", { wordings }],
      ["speak_outside", `location:${room}`, "Ann", "say", "Hi"],
    );
    await al.sees(/^Mumble\.$/);
    await al.sees('Ann (via probe) says, "Hi"');
    await al.sees(/^heard /);
    // On a busy machine an answer can be late, and then the line is typed again.
    await expect.poll(() => al.does("ooc Hi"), { timeout: 20_000 }).toContain('Al says, "Hi!"');
  });

  test("keeps files in its own folder", async () => {
    const draft = await call("file_temp");
    await calls(
      ["file_write", draft, "café"],
      ["file_write", draft, " noir", true],
      ["file_rename", draft, "notes/a.txt"],
    );
    const info = { name: "a.txt", is_folder: false, size: 10, modified: expect.any(Number) };
    expect(
      await calls(
        ["file_read", "notes/a.txt"],
        ["file_read", "notes/a.txt", 6, 2],
        ["file_stat", "notes/a.txt"],
        ["file_list", "notes"],
      ),
    ).toEqual(["café noir", "no", info, [info]]);
    await call("file_remove", "notes/a.txt");
    expect(await calls(["file_stat", "notes/a.txt"], ["file_read", "notes/a.txt"])).toEqual([
      undefined,
      { declined: expect.any(String) },
    ]);
  });

  test("shows a panel, and takes it away", async () => {
    const browser = await new WebSocketPlayer("Bea", game.webPort).logsIn("create", "bea-secret");
    const { id } = await call("find_character", "Bea");
    const panel = { title: "Health", items: [{ type: "bar", label: "HP", value: 7, max: 10 }] };
    const panels = (count) =>
      browser.gets("view", ({ name, value }) => name === "panels" && value.length === count);
    browser.sends({ type: "watch", views: ["panels"] });
    await call("set_panel", id, panel);
    expect((await panels(1)).value).toEqual([{ plugin: "probe", ...panel }]);
    await call("clear_panel", id);
    await panels(0);
    browser.types("quit");
    await wizard.sees("Bea has disconnected.");
  });

  test("sets and cancels timers", async () => {
    al.types("countdown");
    await al.sees("liftoff");
    const ticks = al.lines.filter((line) => line.startsWith("tick"));
    expect(ticks).toEqual(["tick 3", "tick 2", "tick 1"]);
    await wizard.sees("liftoff");
  });

  testNamedHandlers(() => folder);

  // Lua has no code that runs outside a handler.
  if (language !== "lua") {
    test("a call from outside a handler stands alone", async () => {
      expect(await wizard.does("background")).toBe("Undone.");
      expect(await call("kv_get", "background")).toBe("kept");
    });
  }

  test("a reload unloads the old process, and the new one hears each event once", async () => {
    expect(await call("kv_get", "unloaded")).toBeUndefined();
    game.core.position = game.core.lines.length;
    appendFileSync(join(folder, "plugin.yaml"), "# Changed.\n");
    await game.core.sees(/loaded the plugin probe\./i);
    expect(await call("kv_get", "unloaded")).toBe("yes");
    al.types("say first\r\nsay second");
    expect(await al.sees(/^heard /)).toContain("first");
    expect(await al.sees(/^heard /)).toContain("second");
  });

  test("the project from `plugin new` builds and runs", { timeout: BUILD_MS }, async () => {
    const project = await buildProject(language, "tally", temporaryFolder());
    const { code, stdout, stderr } = await holomush(["plugin", "try", ".", "tally", "tally"], {
      cwd: project,
    });
    expect(stdout + stderr).toContain("Wizard makes it 2.");
    expect(code).toBe(0);
    expect((await holomush(["plugin", "test", project])).stdout).toContain("1 passed, 0 failed.");
  });

  if (language !== "lua") {
    test("the example in docs/sdks.md builds and runs", { timeout: BUILD_MS }, async () => {
      const guide = readFileSync(join(ROOT, "docs/sdks.md"), "utf8");
      const source = temporaryFolder();
      const [, example] = guide.match(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, "ms"));
      writeFileSync(join(source, PROJECTS[language].program), example);
      const project = await buildProject(language, "greeter", source, { source });
      const { stdout, stderr } = await holomush(["plugin", "try", project, "say hello"]);
      expect(stdout + stderr).toContain('greeter says, "Welcome!"');
    });
  }
});

describe("a plugin on bare go-plugin", () => {
  requires(TOOLCHAINS.go.isPresent(), TOOLCHAINS.go.needs);

  test("hears events, answers them, and outlives its errors", { timeout: BUILD_MS }, async () => {
    const game = newGame();
    const folder = join(game.home, "plugins/bare");
    cpSync(sourceOf("bare"), folder, { recursive: true });
    await TOOLCHAINS.go.build(folder);
    await game.start();
    await loaded(game, "bare");
    const { al } = await game.players("Al");
    al.types(":waves");
    await game.core.sees("no posing");
    await expectToHearSpeech(al);
  });
});
