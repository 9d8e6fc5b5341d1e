-- Who is coming to an event. Those past its `places` are on the waiting list, in order.
local signups = {}

function signups.position(event, character_id)
  for i, id in ipairs(event.signups) do
    if id == character_id then
      return i
    end
  end
end

function signups.has_place(event, position)
  return position <= (event.places or math.huge)
end

function signups.label(event)
  return ("%s (event %d)"):format(holomush.escape(event.title), event.number)
end

function signups.tell(character_id, text)
  if holomush.get_character(character_id) then
    holomush.tell(character_id, "EVENTS: " .. text)
  end
end

-- Tells the organiser and all who signed up. `wording` gets each one's id, and may give nil.
function signups.tell_all(event, wording)
  local ids = { unpack(event.signups) }
  if event.organiser and not signups.position(event, event.organiser) then
    ids[#ids + 1] = event.organiser
  end
  for _, id in ipairs(ids) do
    local text = wording(id)
    if text then
      signups.tell(id, text)
    end
  end
end

-- Makes a change to the list or the places, and tells whoever gains or loses a place by it.
function signups.change(event, change)
  local had_place = {}
  for i, id in ipairs(event.signups) do
    had_place[id] = signups.has_place(event, i)
  end
  change()
  for i, id in ipairs(event.signups) do
    if signups.has_place(event, i) ~= had_place[id] then
      local news = had_place[id] and "You are now on the waiting list for %s." or "You now have a place at %s."
      signups.tell(id, news:format(signups.label(event)))
    end
  end
end

function signups.remove(event, character_id)
  local position = signups.position(event, character_id)
  if position then
    signups.change(event, function()
      table.remove(event.signups, position)
    end)
  end
  return position ~= nil
end

return signups
