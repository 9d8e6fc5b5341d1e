-- The plugin that the conformance suite plays against. Each SDK has the same one beside this.

holomush.on("say", function(event)
  if event.actor_kind == "plugin" then return end
  event.data = nil
  local payload = json.encode({ message = "heard " .. json.encode(event) })
  return { { stream = event.stream, type = "emit", payload = payload } }
end)

holomush.on("pose", function(event)
  holomush.emit(event.stream, "emit", { message = "never shown" })
  error("no posing: " .. event.data.message)
end)

-- Takes a list of calls, each a host function's name and then its arguments.
holomush.command("call", function(ctx)
  for _, step in ipairs(json.decode(ctx.args)) do
    local value, declined = holomush[step[1]](unpack(step, 2))
    ctx.reply("= " .. json.encode({ value = value, declined = declined }))
  end
end)

holomush.wrap("ooc", { fallback = "refuse" }, function(ctx) ctx.proceed(ctx.args .. "!") end)

holomush.command("haggle", { near = "probe.stall" }, function(ctx) ctx.reply(ctx.near_id) end)

holomush.command("lacks", function(ctx)
  local missing = {}
  for name in ctx.args:gmatch("%S+") do
    if not holomush[name] then table.insert(missing, name) end
  end
  ctx.reply("lacks:" .. table.concat(missing, ","))
end)

holomush.command("Probe", {
  help = "Show the call.",
  usage = { "probe <text>" },
  aliases = { "prb" },
  switches = { deep = "Go deeper." },
  speech = true,
}, function(ctx)
  ctx.reply(json.encode({
    command = ctx.command, args = ctx.args, switch = ctx.switch, character = ctx.character,
  }))
end)

holomush.command("cheer", { speech = false }, function(ctx) ctx.tell_room("Hooray!") end)

holomush.command("settings", { role = "wizard" }, function(ctx)
  ctx.reply(json.encode(holomush.config))
end)

holomush.command("crash", function()
  holomush.kv_set("crashed", "yes")
  error("on purpose" .. ("é"):rep(100000))
end)

holomush.command("print", function(ctx) print(ctx.args) end)

holomush.command("countdown", function(ctx)
  local room, left, timer = ctx.character.location_id, 3, nil
  timer = holomush.every(0.1, function()
    holomush.tell_room(room, "tick " .. left)
    left = left - 1
    if left > 0 then return end
    holomush.cancel(timer)
    holomush.after(0.3, function() holomush.tell_room(room, "liftoff") end)
  end)
end)

holomush.schedule("new-year", "@yearly", function(run) holomush.kv_set(run.name, run.due) end)

holomush.on_answer("echo", function(ctx) ctx.reply(ctx.args .. " " .. ctx.state.n) end)

holomush.provide("halve", function(ctx)
  holomush.kv_set("caller", ctx.plugin)
  if ctx.args.n % 2 == 1 then ctx.refuse("Odd.") end
  return { half = ctx.args.n / 2 }
end)

holomush.on_http_response("got", function(response)
  holomush.kv_set("got", table.concat({ response.status, response.headers.sky, response.body, response.state.n }, " "))
end)

function on_unload() holomush.kv_set("unloaded", "yes") end
