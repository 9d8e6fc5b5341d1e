local events = require("events")
local signups = require("signups")

local views = {}

local MINUTE = 60000

-- As in "in 3 days" or "5 minutes ago".
function views.from_now(time)
  local gap = math.abs(time - events.now())
  local size, unit = MINUTE, "minute"
  if gap >= 2 * events.DAY then
    size, unit = events.DAY, "day"
  elseif gap >= events.HOUR - MINUTE / 2 then
    size, unit = events.HOUR, "hour"
  end
  local count = math.max(1, math.floor(gap / size + 0.5))
  local span = ("%d %s%s"):format(count, unit, count == 1 and "" or "s")
  return time > events.now() and "in " .. span or span .. " ago"
end

local function name_of(id)
  local character = id and holomush.get_character(id)
  return character and character.name
end

function views.list(ctx, listed, if_none)
  local rows = {}
  for i, event in ipairs(listed) do
    local position = signups.position(event, ctx.character.id)
    local own = position and (signups.has_place(event, position) and ", with you" or ", you wait") or ""
    rows[i] = {
      tostring(event.number),
      holomush.format_time(event.start, ctx.character.id),
      holomush.escape(event.title),
      name_of(event.organiser) or "",
      math.min(#event.signups, event.places or math.huge) .. (event.places and "/" .. event.places or "") .. own,
    }
  end
  if #rows == 0 then
    ctx.reply(if_none)
  else
    ctx.reply_table({ "Event", "When", "Title", "Run by", "Coming" }, rows)
  end
end

function views.event(ctx, event)
  local coming, waiting = {}, {}
  for i, id in ipairs(event.signups) do
    local names = signups.has_place(event, i) and coming or waiting
    names[#names + 1] = name_of(id)
  end
  ctx.reply_heading(signups.label(event))
  ctx.reply(("When: %s (%s)"):format(holomush.format_time(event.start, ctx.character.id), views.from_now(event.start)))
  ctx.reply("Run by: " .. (name_of(event.organiser) or "nobody"))
  if event.description ~= "" then
    ctx.reply(event.description)
  end
  local places = event.places and (" (%d of %d)"):format(#coming, event.places) or ""
  ctx.reply(("Coming%s: %s"):format(places, #coming > 0 and table.concat(coming, ", ") or "nobody yet"))
  if #waiting > 0 then
    ctx.reply("Waiting: " .. table.concat(waiting, ", "))
  end
end

return views
