local skies = holomush.config.skies

-- Gives the new sky, if it differs from the last.
local function change(zone_id)
  local sky = skies[math.random(#skies)]
  if sky ~= holomush.get_trait(zone_id, "weather.sky") then
    holomush.set_trait(zone_id, "weather.sky", sky)
    holomush.set_look_section(zone_id, "sky", sky)
    return sky
  end
end

holomush.command("outdoors", {
  help = "Give weather to the zone that this room is in.",
  switches = { off = "Take it away." },
  role = "wizard",
}, function(ctx)
  local zone_id = holomush.get_entity(ctx.character.location_id).zone_id
  if not zone_id then
    ctx.refuse("This room is in no zone. See: help @chzone")
  elseif ctx.switch == "off" then
    holomush.set_trait(zone_id, "weather.sky", nil)
    holomush.set_look_section(zone_id, "sky", nil)
    ctx.reply("This zone has no weather now.")
  else
    change(zone_id)
    ctx.reply("This zone has weather now.")
  end
end)

holomush.schedule("change", holomush.config.cron, function()
  local news = {}
  for _, zone_id in ipairs(holomush.find_by_trait("weather.sky")) do
    news[zone_id] = change(zone_id)
  end
  -- Only rooms with someone in them need telling.
  local told = {}
  for _, who in ipairs(holomush.list_characters()) do
    local room = holomush.get_entity(who.location_id)
    if news[room.zone_id] and not told[room.id] then
      told[room.id] = true
      holomush.tell_room(room.id, news[room.zone_id])
    end
  end
end)
