-- A builder names a room's places with "&PLACES here=the bar|the corner table".
-- The store has, under a seated character's id, its room's id and the place's name.
local MAX_PLACES, MAX_NAME_BYTES = 20, 100

local escape = holomush.escape

local function places_in(room_id)
  local names = {}
  for name in (holomush.get_attribute(room_id, "PLACES") or ""):gmatch("[^|]+") do
    if #names < MAX_PLACES and #name <= MAX_NAME_BYTES then
      table.insert(names, name:match("^%s*(.-)%s*$"))
    end
  end
  return #names > 0 and names or holomush.refuse("There are no places here.")
end

local function place_of(character)
  local room_id, place = (holomush.kv_get(character.id) or ""):match("^(%S+) (.*)$")
  return room_id == character.location_id and place or nil
end

local function seated_at(room_id, place)
  local people = {}
  for _, character in ipairs(holomush.list_characters(room_id)) do
    if place_of(character) == place then
      table.insert(people, character)
    end
  end
  return people
end

local function is_dark(character)
  return (" " .. table.concat(holomush.get_entity(character.id).flags, " ") .. " "):find(" dark ") ~= nil
end

local function tell_place(character, text)
  local place = place_of(character) or holomush.refuse('You are not at a place. Try "places".')
  for _, other in ipairs(seated_at(character.location_id, place)) do
    holomush.tell(other.id, ("At %s, %s%s"):format(escape(place), escape(character.name), text))
  end
end

holomush.command("places", { topic = "Places", help = "List the places here, and who is at each." }, function(ctx)
  local names, rows, at = places_in(ctx.character.location_id), {}, {}
  for _, character in ipairs(holomush.list_characters(ctx.character.location_id)) do
    local place = place_of(character)
    if place and not is_dark(character) then
      at[place] = (at[place] and at[place] .. ", " or "") .. escape(character.name)
    end
  end
  for number, name in ipairs(names) do
    rows[number] = { number, escape(name), at[name] or "" }
  end
  ctx.reply_table({ "Number", "Place", "People" }, rows)
end)

holomush.command("join", { topic = "Places", help = "Go to a place here.", usage = { "join <number>" } }, function(ctx)
  local character = ctx.character
  local place = places_in(character.location_id)[tonumber(ctx.args:match("^#?(%d+)$")) or 0]
  if not place then
    ctx.refuse('Give a number from "places".')
  elseif place_of(character) then
    ctx.refuse('You are at a place already. Type "depart" first.')
  elseif is_dark(character) then
    ctx.refuse("You cannot join a place while you are dark.")
  end
  assert(holomush.kv_set(character.id, character.location_id .. " " .. place))
  tell_place(character, " sits down.")
end)

holomush.command("depart", { topic = "Places", help = "Leave your place." }, function(ctx)
  tell_place(ctx.character, " gets up.")
  holomush.kv_delete(ctx.character.id)
end)

holomush.command("tt", {
  topic = "Places",
  speech = true,
  help = "Speak or pose to those at your place.",
  usage = { "tt <words>", "tt :<action>" },
}, function(ctx)
  if ctx.args == "" then
    ctx.refuse("Say what?")
  end
  local sign, rest = ctx.args:match("^([:;]?)(.*)$")
  tell_place(ctx.character, sign == ":" and " " .. rest or sign == ";" and rest or ' says, "' .. rest .. '%xn"')
end)

for _, type in ipairs({ "leave", "disconnect" }) do
  holomush.on(type, function(event) holomush.kv_delete(event.actor_id) end)
end
