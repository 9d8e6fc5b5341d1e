local prices, rows = {}, {}
for _, ware in ipairs(holomush.config.wares) do
  local name, price = ware:lower():match("^(.+)=(%d+)$")
  assert(name, "Write each of the wares as in rope=2")
  prices[name] = tonumber(price)
  rows[#rows + 1] = { name, price }
end

holomush.command("hire", {
  help = "Put a shopkeeper in this room.",
  usage = { "hire <name>" },
  role = "wizard",
}, function(ctx)
  local keeper_id, problem = holomush.create_thing(ctx.args, ctx.character.location_id)
  if not keeper_id then
    ctx.refuse(problem)
  end
  holomush.set_trait(keeper_id, "shop.stall", "yes")
  holomush.set_lock(keeper_id, "basic", "#false") -- Nobody can pick the keeper up.
  holomush.speak(keeper_id, "pose", "sets up a stall.")
end)

holomush.command("wares", { help = "See what is for sale.", near = "shop.stall" }, function(ctx)
  ctx.reply_table({ "Ware", "Coins" }, rows)
end)

holomush.command("buy", {
  help = "Buy something.",
  usage = { "buy <ware>" },
  role = "player",
  near = "shop.stall",
}, function(ctx)
  local buyer, ware = ctx.character, ctx.args:lower()
  if not prices[ware] then
    ctx.refuse("That is not for sale. Try: wares")
  end
  local left, why = holomush.call("bank.charge", { id = buyer.id, coins = prices[ware] })
  if not left then
    ctx.refuse(why)
  end
  local made, problem = holomush.create_thing(ware, buyer.id)
  if not made then
    ctx.refuse(problem) -- This undoes the bank's charge too.
  end
  holomush.speak(ctx.near_id, "say", "One " .. ware .. " for " .. buyer.name .. ".")
  ctx.reply("Coins left: " .. left)
end)
