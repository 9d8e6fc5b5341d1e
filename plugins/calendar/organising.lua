-- The forms of +events that make and change an event.
local attending = require("attending")
local events = require("events")
local reminders = require("reminders")
local signups = require("signups")
local views = require("views")

local organising = {}

local MAX_COMING, MAX_COMING_EACH, MAX_MADE_IN_A_DAY = 100, 10, 5
local MAX_TITLE_BYTES, MAX_DESCRIPTION_BYTES = 80, 4000
local MAX_DAYS_AHEAD = 730

local function trim(typed)
  local first = typed:find("%S")
  return first and typed:match(".*%S", first) or ""
end

local function split(typed, sign)
  local at = typed:find(sign, 1, true) or #typed + 1
  return trim(typed:sub(1, at - 1)), trim(typed:sub(at + 1))
end

local function is_staff(character)
  return holomush.passes_lock(holomush.config.staff_lock, character.id)
end

local function checked_title(typed)
  if typed == "" or #typed > MAX_TITLE_BYTES then
    holomush.refuse(("A title has 1 to %d bytes."):format(MAX_TITLE_BYTES))
  end
  return (typed:gsub("%s+", " "))
end

local function checked_description(typed)
  if #typed > MAX_DESCRIPTION_BYTES then
    holomush.refuse(("A description has at most %d bytes."):format(MAX_DESCRIPTION_BYTES))
  end
  return typed
end

local function checked_start(ctx, typed)
  local start, reason = holomush.parse_time(typed, ctx.character.id)
  if not start then
    ctx.refuse(reason)
  elseif start <= events.now() then
    ctx.refuse(holomush.format_time(start, ctx.character.id) .. " is in the past.")
  elseif start > events.now() + MAX_DAYS_AHEAD * events.DAY then
    ctx.refuse(("An event can be at most %d days away."):format(MAX_DAYS_AHEAD))
  end
  return start
end

local function check_voice(ctx)
  if ctx.character.muted then
    ctx.refuse("You cannot do that while you are muted.")
  end
end

local function check_room_for_one_more(ctx)
  local coming, own = attending.coming(), 0
  for _, event in ipairs(coming) do
    own = own + (event.organiser == ctx.character.id and 1 or 0)
  end
  if #coming >= MAX_COMING then
    ctx.refuse(("The calendar is full: it holds %d coming events."):format(MAX_COMING))
  elseif is_staff(ctx.character) then
    return
  elseif own >= MAX_COMING_EACH or not events.take_turn(ctx.character.id, MAX_MADE_IN_A_DAY) then
    ctx.refuse(("You can add %d events a day, and have %d coming."):format(MAX_MADE_IN_A_DAY, MAX_COMING_EACH))
  end
end

function organising.create(ctx)
  local character = ctx.character
  check_voice(ctx)
  if character.role == "guest" or not (is_staff(character) or holomush.passes_lock(holomush.config.create_lock, character.id)) then
    ctx.refuse("You may not add events.")
  end
  local title, rest = split(ctx.args, "=")
  local when, description = split(rest, "/")
  local event = {
    title = checked_title(title),
    start = checked_start(ctx, when),
    description = checked_description(description),
    organiser = character.id,
    signups = {},
  }
  check_room_for_one_more(ctx)
  event.number = events.next_number()
  reminders.plan(event)
  events.save(event)
  reminders.watch()
  ctx.reply(("%s is set for %s."):format(signups.label(event), holomush.format_time(event.start, character.id)))
  if holomush.config.announce then
    local message = ("EVENTS: %s has planned %s (event %d), %s."):format(
      character.name, event.title, event.number, views.from_now(event.start))
    local except = holomush.list_ignorers(character.id)
    except[#except + 1] = character.id
    holomush.emit("global:calendar", "system", { message = message }, except)
  end
end

-- Makes a form that takes "<number>=<value>", for an event's organiser or staff.
local function changing(change)
  return function(ctx)
    local number, value = split(ctx.args, "=")
    local event = attending.find_open(number)
    if event.organiser ~= ctx.character.id then
      if not is_staff(ctx.character) then
        ctx.refuse("Only its organiser or staff can change that event.")
      end
      holomush.audit("event " .. ctx.switch, event.title, "by " .. ctx.character.name)
    end
    change(ctx, event, value)
  end
end

local function save(ctx, event)
  events.save(event)
  views.event(ctx, event)
end

organising.title = changing(function(ctx, event, value)
  check_voice(ctx)
  event.title = checked_title(value)
  save(ctx, event)
end)

organising.describe = changing(function(ctx, event, value)
  check_voice(ctx)
  event.description = checked_description(value)
  save(ctx, event)
end)

organising.move = changing(function(ctx, event, value)
  event.start = checked_start(ctx, value)
  reminders.plan(event)
  save(ctx, event)
  reminders.watch()
  signups.tell_all(event, function(id)
    return id ~= ctx.character.id and ("%s has moved to %s."):format(signups.label(event), holomush.format_time(event.start, id))
  end)
end)

organising.places = changing(function(ctx, event, value)
  local places = tonumber(value:match("^%d+$") or "")
  if value ~= "" and not (places and places >= 1 and places <= attending.MAX_SIGNUPS) then
    ctx.refuse(("Give a number of places from 1 to %d, or none for no limit."):format(attending.MAX_SIGNUPS))
  end
  signups.change(event, function()
    event.places = places
  end)
  save(ctx, event)
end)

organising.cancel = changing(function(ctx, event)
  local news = signups.label(event) .. " is cancelled."
  events.delete(event.number)
  reminders.watch()
  ctx.reply(news)
  signups.tell_all(event, function(id)
    return id ~= ctx.character.id and news
  end)
end)

return organising
