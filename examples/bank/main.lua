local function balance(id)
  return tonumber(holomush.get_trait(id, "bank.coins") or holomush.config.starting_coins)
end

local function counted(coins)
  return coins .. (coins == 1 and " coin" or " coins")
end

local function withdraw(ctx, id, coins)
  if type(coins) ~= "number" or coins < 1 or coins % 1 ~= 0 then
    ctx.refuse("That is not a number of coins.")
  elseif coins > balance(id) then
    ctx.refuse("You have only " .. counted(balance(id)) .. ".")
  end
  holomush.set_trait(id, "bank.coins", balance(id) - coins)
end

-- For other plugins: call("bank.charge", { id = ..., coins = ... }) gives what is left.
holomush.provide("charge", function(ctx)
  withdraw(ctx, ctx.args.id, ctx.args.coins)
  return balance(ctx.args.id)
end)

holomush.command("coins", { help = "Count your coins." }, function(ctx)
  ctx.reply("You have " .. counted(balance(ctx.character.id)) .. ".")
end)

holomush.command("pay", {
  help = "Give someone coins.",
  usage = { "pay <name>=<coins>" },
  role = "player", -- Each new guest would bring new coins.
}, function(ctx)
  local name, coins = ctx.args:match("^(.-)%s*=%s*(%d+)$")
  local payee = name and holomush.find_character(name)
  if not payee then
    ctx.refuse("Pay whom how much? Try: pay Al=3")
  end
  coins = tonumber(coins)
  withdraw(ctx, ctx.character.id, coins)
  holomush.set_trait(payee.id, "bank.coins", balance(payee.id) + coins)
  holomush.tell(payee.id, ("%s pays you %s."):format(ctx.character.name, counted(coins)))
  ctx.reply(("You pay %s %s."):format(payee.name, counted(coins)))
end)
