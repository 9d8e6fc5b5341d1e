-- Reminders. A timer keeps the plugin awake, so one is set only when a reminder is near.
local events = require("events")
local signups = require("signups")
local views = require("views")

local reminders = {}

local LEADS = { events.DAY, events.HOUR, 0 }
-- A little longer than the gap between the hourly calls of `watch`.
local NEAR = 1.25 * events.HOUR
-- If the game was down, news of a start that is older than this is of no use.
local TOO_LATE = events.HOUR

local timer

-- Sets when the event's next reminder is due, if it has one left.
function reminders.plan(event)
  event.due = nil
  for _, lead in ipairs(LEADS) do
    if event.start - lead > events.now() then
      event.due = event.start - lead
      return
    end
  end
end

local function remind(event)
  local left = event.start - events.now()
  signups.tell_all(event, function(id)
    local character = holomush.get_character(id)
    -- Whoever is away would read a late reminder only after the event.
    if left < -TOO_LATE or not character or (left <= events.HOUR and not character.connected) then
      return nil
    elseif left <= 0 then
      return signups.label(event) .. " is starting."
    end
    return ("%s starts %s, at %s."):format(
      signups.label(event), views.from_now(event.start), holomush.format_time(event.start, id))
  end)
end

-- One event at a time, so that no handler has too many people to tell.
local function send_next()
  local first = events.list("due")[1]
  if first and first.time <= events.now() then
    local event = events.get(first.number)
    remind(event)
    reminders.plan(event)
    events.save(event)
  end
  reminders.watch()
end

function reminders.watch()
  if timer then
    holomush.cancel(timer)
  end
  local first = events.list("due")[1]
  local wait = first and math.max(0, first.time - events.now())
  timer = wait and wait < NEAR and holomush.after(wait / 1000, send_next) or nil
end

return reminders
