-- A sheet is three traits. Other plugins and locks read them, as in trait^stats.might:>=3.
local CHOICES = { "soldier", "sailor", "scholar" }
local CALLINGS = {
  soldier = { might = 3, wits = 1 },
  sailor = { might = 2, wits = 2 },
  scholar = { might = 1, wits = 3 },
}

holomush.command("sheet", {
  help = "Show a character sheet, or make your own.",
  usage = { "sheet", "sheet <name>" },
}, function(ctx)
  local who, problem = ctx.character
  if ctx.args ~= "" then
    who, problem = holomush.find_character(ctx.args)
  end
  if not who then
    ctx.refuse(problem)
  end

  local sheet = holomush.list_traits(who.id, "stats.")
  if sheet["stats.calling"] then
    ctx.reply_heading(who.name .. " the " .. sheet["stats.calling"])
    ctx.reply_table({ "Might", "Wits" }, { { sheet["stats.might"], sheet["stats.wits"] } })
  elseif who.id == ctx.character.id then
    ctx.ask("What is your calling?", "calling", nil, CHOICES)
  else
    ctx.refuse(who.name .. " has no sheet.")
  end
end)

holomush.on_answer("calling", function(ctx)
  local id, calling = ctx.character.id, ctx.args
  holomush.set_trait(id, "stats.calling", calling)
  for stat, score in pairs(CALLINGS[calling]) do
    holomush.set_trait(id, "stats." .. stat, score)
  end
  ctx.reply("You are a " .. calling .. ".")
end)
