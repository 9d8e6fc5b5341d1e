import { beforeAll, expect, test } from "vitest";
import { sharedGame } from "../support/game.ts";
import { evaluator, folderPlugin, loaded } from "./support.ts";

const game = sharedGame({
  files: {
    "core.yaml": "plugins:\n  all:\n    token: hunter2\n",
    ...folderPlugin("all", evaluator("lua"), {
      capabilities: ["events.emit.*", "kv.*", "world.**", "ui.panel", "audit.write"],
      config: { token: { type: "string", secret: true }, size: { type: "integer", default: 3 } },
    }),
    ...folderPlugin("none", evaluator("bare")),
    "plugins/lone.lua": `${evaluator("lone")}
      holomush.command("+job", {
        help = "Track jobs.", aliases = { "+task" }, role = "wizard", switches = { close = "Close one." },
      }, function(ctx) ctx.reply(ctx.command .. " " .. tostring(ctx.switch) .. " " .. ctx.args .. " " .. ctx.character.role) end)
      holomush.on("connect", function(event) holomush.kv_set("last", event.data.character_name) end)
      function on_event(event)
        if event.type ~= "pose" or event.actor_kind == "plugin" then return end
        local shape = { #event.id, event.stream:match("^%a+"), event.actor_kind, #event.actor_id, #tostring(event.timestamp) }
        local words = event.payload:match('"message":"([^"]*)"')
        return { { stream = event.stream, type = "say", payload = '{"message":"' .. words .. " " .. table.concat(shape, " ") .. '"}' } }
      end`,
  },
});

let wizard = null;
let al = null;
const lua = (code) => wizard.does(`lua ${code.replace(/\s*\n\s*/g, " ")}`);
const HERE = '"location:" .. ctx.character.location_id';

beforeAll(async () => {
  await loaded(game, "all", "none", "lone");
  wizard = await game.wizard();
  ({ al } = await game.players("Al"));
  await wizard.sees("Al has connected.");
});

test("on_event gets the documented fields, and its returned events are emitted", async () => {
  al.types(":orders a café");
  await al.sees('lone says, "orders a café 26 location character 26 13"');
  await wizard.sees("lone says");
  expect(await wizard.does('lone return holomush.kv_get("last")')).toBe("Al");
});

test("a command has aliases, switches, help and a role", async () => {
  expect(await wizard.does("+task/cl 7")).toBe("+job close 7 wizard");
  expect(await wizard.does("+job/open")).toBe("+job takes /close.");
  expect(await al.does("+job")).toBe("Permission denied.");
  expect(await wizard.does("help +job")).toContain("Track jobs.");
  expect(await lua('holomush.command("late", print)')).toContain("while the plugin loads");
});

test("a reply can have headings and tables", async () => {
  const shown = await lua(
    'ctx.reply_heading("Jobs") ctx.reply_table({"No", "Title"}, {{1, "Sweep"}, {22}})',
  );
  expect(shown).toMatch(/Jobs.*\nNo +Title\n(-.*\n)?1 +Sweep\n22/);
});

test("the store is private, ordered, and shows a handler its own writes", async () => {
  expect(await lua('local value, err = holomush.kv_get("a:1") return value, err')).toBe("nil, nil");
  await lua('for _, key in ipairs{"b:1", "a:2", "a:1", "a:3"} do holomush.kv_set(key, key) end');
  expect(
    await lua(`holomush.kv_delete("a:2") holomush.kv_set("a:0", 5)
      return holomush.kv_get("a:0"), holomush.kv_list("a:"), holomush.kv_list("a:", "a:1")`),
  ).toBe('5, ["a:0","a:1","a:3"], ["a:3"]');
  expect(await wizard.does('lone return holomush.kv_list("a")')).toBe("[]");
});

test("a full store declines more, until there is room", async () => {
  const fill = (n) =>
    `lone for i = 1, 8 do assert(holomush.kv_set("${n}:" .. i, ("x"):rep(250000))) end`;
  for (let n = 0; n < 8; n++) expect(await wizard.does(fill(n))).toBe("");
  expect(await wizard.does(fill(8))).toContain("the store is full");
  await wizard.does(
    'lone for _, key in ipairs(holomush.kv_list("0:")) do holomush.kv_delete(key) end',
  );
  expect(await wizard.does(fill(8))).toBe("");
});

test("a handler that fails or refuses leaves nothing behind", async () => {
  const effects = `holomush.kv_set("ghost", "1") ctx.tell_room("Boo") holomush.rename("#0", "Haunt")
    holomush.after(0, function() holomush.tell_room(ctx.character.location_id, "Boo") end)`;
  expect(await lua(`${effects} error("oops")`)).toBe(
    "The all plugin failed, and nothing was changed.\ntyped:1: oops",
  );
  expect(await lua(`${effects} pcall(ctx.refuse, "Not now.")`)).toBe("Not now.");
  expect(await lua(`${effects} holomush.tell("nobody", "hi")`)).toContain("there is no character");
  await lua('holomush.after(0.02, function() holomush.tell(ctx.character.id, "Later") end)');
  await wizard.sees("Later");
  expect(
    await lua('return holomush.kv_get("ghost"), holomush.get_room("#0").name == "Haunt"'),
  ).toBe("nil, false");
  expect(await al.heard()).not.toContain("Boo");
  expect(await al.does('lua error("oops")')).toBe(
    "The all plugin failed, and nothing was changed.",
  );
});

test("commands typed at once each see the writes of those before", async () => {
  const add = 'lua holomush.kv_set("n", (holomush.kv_get("n") or 0) + 1)';
  const many = Array(30).fill(add).join("\r\n");
  await Promise.all([al.does(many), wizard.does(many)]);
  expect(await lua('return holomush.kv_get("n")')).toBe("60");
});

test.each([
  ["holomush.kv_get('a')", "kv.read"],
  ["holomush.kv_set('a', 'b')", "kv.write"],
  ["ctx.tell_room('hi')", "events.emit.location"],
  ["holomush.emit('char:x', 'say', {message = 'hi'})", "events.emit.character"],
  ["holomush.get_attribute('#0', 'desc')", "world.read.location"],
  ["holomush.rename('#1', 'Pawn')", "world.write.character"],
  ["holomush.clear_panel('x')", "ui.panel"],
])("%s is denied without %s", async (code, capability) => {
  expect(await wizard.does(`bare ${code}`)).toMatch(
    new RegExp(`typed:1: .*capability denied: add ${capability} `),
  );
  await game.core.sees(`Denied the capability ${capability}.`);
});

test.each([
  [`${HERE}, "say", "{"`, "not JSON"],
  [`${HERE}, "say", "[1]"`, "must be a JSON object"],
  [`${HERE}, "say", {}`, "needs a message"],
  [`${HERE}, "arrive", {character_name = "Al"}`, 'only the game can emit "arrive"'],
  [`${HERE}, "page", {message = "hi"}`, 'only the game can emit "page"'],
  [`${HERE}, "", {}`, "a type is"],
  [`${HERE}, "say", {message = ("x"):rep(300000)}`, "at most 256 KiB"],
  ['"location", "say", {message = "hi"}', "a stream is"],
  [`${HERE}, "Say", {message = "hi"}`, 'write the type as "say"'],
  ['"channel:Pubic", "say", {message = "hi"}', "there is no channel for the stream channel:Pubic"],
  ['"location:#1", "say", {message = "hi"}', "there is no room for the stream location:#1"],
  [`${HERE}, "say", {message = "hi"}, {"Al"}`, "except_ids[1] must be an id, or a number"],
  [`${HERE}, "say", {message = "hi"}, {"#0"}`, "except_ids[1] must be a character, not the room"],
  ['nil, "say"', "bad argument #1 to 'emit' (stream must be a string, not nil)"],
])("emit(%s) fails", async (args, error) => {
  expect(await lua(`holomush.emit(${args})`)).toContain(error);
});

test("a plugin cannot pass as a character, or send control characters", async () => {
  const payload =
    '{message = "a\\27[2Jb\\7", styled = "forged", character_name = "Al", no_space = true}';
  expect(await lua(`holomush.emit(${HERE}, "say", ${payload})`)).toBe('all says, "a[2Jb"');
  expect(await lua(`holomush.emit(${HERE}, "pose", ${payload})`)).toBe("all a[2Jb");
  expect(await lua('ctx.reply("a\\27[2Jb\\r")')).toBe("a[2Jb");
});

test("it builds, and reads what it has built before that is committed", async () => {
  const shown = await lua(`
    local room = holomush.create_room("Vault")
    holomush.set_attribute(room, "desc", "Cold.")
    holomush.create_exit("Down;d", "#0", room)
    coin = holomush.create_thing("Coin", room)
    return holomush.get_attribute(room, "DESCRIBE"), holomush.list_things(room)[1].id == coin`);
  expect(shown).toBe("Cold., true");
  expect(await al.does("d")).toMatch(/Vault.*\nCold\.\nContents:\nCoin/);
  await wizard.sees("Al has left.");
  await lua(
    'local al = holomush.find_character("al") holomush.move(coin, al.id) holomush.move(al.id, "#0")',
  );
  expect(
    await lua(
      "return holomush.get_character(holomush.get_thing(coin).location_id).name, #holomush.list_characters('#0')",
    ),
  ).toBe("Al, 2");
  expect(await lua("holomush.destroy(coin) return holomush.get_thing(coin)")).toBe("nil");
  expect(await lua('return holomush.destroy("#1")')).toBe("nil, A character cannot be destroyed.");
  expect(await lua('return holomush.find_character("“Ál”").name == "Al"')).toBe("true");
  expect(await lua('return holomush.find_character("Zed")')).toBe(
    'nil, I can\'t find anyone called "Zed".',
  );
});

test("someone who is away is told on returning", async () => {
  const { cy } = await game.players("Cy");
  await cy.quits();
  await lua('holomush.tell(holomush.find_character("Cy").id, "Your job is done.")');
  const back = await game.connect("Cy");
  await back.sees("Your job is done.");
  await back.quits();
  await wizard.heard();
});

test("a timer repeats until it is cancelled", async () => {
  await lua(`local n, id, timer = 0, ctx.character.id
    timer = holomush.every(0.1, function()
      n = n + 1 holomush.tell(id, "Tick " .. n)
      if n == 2 then holomush.cancel(timer) holomush.after(0.25, function() holomush.tell(id, "Done") end) end
    end)`);
  await wizard.sees("Done");
  expect((await wizard.heard()).match(/Tick \d/g)).toEqual(["Tick 1", "Tick 2"]);
  expect(await lua("for i = 1, 101 do holomush.after(9, print) end")).toContain(
    "at most 100 timers",
  );
  expect(await lua("holomush.every(0, print)")).toContain("seconds must be from 0.1");
});

test("settings reach the plugin, and secrets stay out of the log", async () => {
  expect(await lua('print("token", holomush.config.token) return holomush.config.size')).toBe("3");
  await game.core.sees(/token.*\[secret\]/);
  expect(game.core.stderr).not.toContain("hunter2");
});

test("a panel's buttons are checked", async () => {
  const panel = (command) =>
    lua(
      `holomush.set_panel(ctx.character.id, {title = "T", items = {{type = "button", label = "Go", command = "${command}"}}})`,
    );
  expect(await panel("lua return 1")).toBe("");
  expect(await panel("@dig Pit")).toContain("a button cannot send");
});

test("escape keeps codes as they were typed", async () => {
  expect(await lua('ctx.reply(holomush.escape("a%rb %xr 5%% http://a/%b3"))')).toBe(
    "a%rb %xr 5%% http://a/%b3",
  );
});

test("locks are read, tested and shown, and an unread one is an error", async () => {
  const code = `local al, me = holomush.find_character("Al").id, ctx.character.id
    local lock = holomush.parse_lock("(*Al|#false)&!me", me)
    return holomush.show_lock(lock), holomush.passes_lock(lock, al), holomush.passes_lock(lock, me),
      holomush.passes_lock("#true", "gone"), holomush.list_characters(nil, lock)[1].name`;
  expect(await lua(code)).toBe("(*Al | #false) & !*Wizard, true, false, false, Al");
  expect(await lua('return holomush.parse_lock("me&", ctx.character.id)')).toMatch(
    /^nil, I don't understand that lock/,
  );
  expect(await lua('holomush.passes_lock("*Al", ctx.character.id)')).toContain(
    "lock must come from parse_lock",
  );
});

test("kv_usage counts the handler's own writes", async () => {
  const code = `local before = holomush.kv_usage() holomush.kv_set("usage", "é")
    local after = holomush.kv_usage()
    return after.keys - before.keys, after.bytes - before.bytes, after.max_keys, after.max_bytes`;
  expect(await lua(code)).toBe("1, 7, 50000, 16777216");
});

test("an event can leave characters out, now and in recall", async () => {
  const except = '{ holomush.find_character("Al").id }';
  expect(await lua(`holomush.emit("global:x", "system", { message = "Psst." }, ${except})`)).toBe(
    "Psst.",
  );
  await al.does("recall");
  expect(await al.heard()).not.toContain("Psst.");
});

test("a stream can have a channel's capitals or a number, and so can except_ids", async () => {
  const emit = (stream, message, except = "nil") =>
    lua(`holomush.emit("${stream}", "system", { message = "${message}" }, ${except})`);
  expect(await emit("channel:Public", "On air.")).toContain("On air.");
  expect(await emit("location:#0", "In here.")).toBe("In here.");
  expect(await emit("char:#1", "To you.")).toBe("To you.");
  expect(await emit("location:#0", "Not you.", '{"#1", "#99999"}')).toBe("");
  await al.sees("Not you.");
});

test.each([
  ['list_characters("Lobby")', "room_id must be an id"],
  ['list_exits("#1")', "room_id must be a room or thing, not the character #1"],
  ['list_things("Al")', "holder_id must be an id"],
  ['list_ignorers("#0")', "character_id must be a character"],
  ['clear_panel("Al")', "character_id must be an id"],
])("%s is an error, and not an empty answer", async (call, error) => {
  expect(await lua(`return holomush.${call}`)).toContain(error);
});

test("an audit entry is under the plugin's name, and goes with a refused command", async () => {
  await lua('holomush.audit("pardon", "Al", "in\\nfull")');
  await lua('holomush.audit("pardon", "Zed") ctx.refuse("No.")');
  expect(await wizard.does("@audit pardon")).toMatch(/\(all plugin\) +pardon +Al +in full$/);
  expect(await wizard.does('bare holomush.audit("pardon")')).toContain("add audit.write");
});

test("a plugin can tell that a character is muted", async () => {
  const muted = () => lua('return holomush.find_character("Al").muted');
  await wizard.does("@mute Al=1h Noise");
  expect(await muted()).toBe("true");
  await wizard.does("@unmute Al");
  expect(await muted()).toBe("false");
});
