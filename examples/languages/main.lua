local function knows(language)
  return "languages.knows." .. language
end

holomush.command("teach", {
  help = "Teach someone a language.",
  usage = { "teach <name>=<language>" },
  role = "wizard",
}, function(ctx)
  local name, language = ctx.args:lower():match("^(.-)%s*=%s*(%a+)$")
  local who = name and holomush.find_character(name)
  if not who or #language > 30 then
    ctx.refuse("Teach whom what? Try: teach Al=elvish")
  end
  holomush.set_trait(who.id, knows(language), "yes")
  ctx.reply(who.name .. " knows " .. language .. " now.")
end)

holomush.command("language", {
  help = "Choose the language that you say things in.",
  usage = { "language <language>", "language common" },
}, function(ctx)
  local id, language = ctx.character.id, ctx.args:lower():sub(1, 30):match("^%a+$")
  if language ~= "common" and not (language and holomush.get_trait(id, knows(language))) then
    ctx.refuse("You don't know that language.")
  end
  holomush.set_trait(id, "languages.speaking", language ~= "common" and language or nil)
  ctx.reply("You are speaking " .. language .. ".")
end)

-- If this plugin is ever too slow, refusing is better than saying a secret in the common tongue.
holomush.wrap("say", { fallback = "refuse" }, function(ctx)
  local language = holomush.get_trait(ctx.character.id, "languages.speaking")
  if not language or ctx.args == "" then
    return ctx.proceed()
  end
  holomush.speak(ctx.character.id, "say", "(in " .. language .. ") " .. ctx.args, {
    wordings = { { lock = "trait^" .. knows(language), text = "(something in " .. language .. ")" } },
  })
end)
