-- The calendar. events.lua stores it, attending.lua and organising.lua read what people type, and
-- views.lua shows it.
local attending = require("attending")
local events = require("events")
local organising = require("organising")
local reminders = require("reminders")
local signups = require("signups")

-- With the coming events, the past ones fit in one list of keys.
local MAX_KEPT, DAYS_KEPT = 900, 90
local MAX_PRUNED_AT_ONCE = 100

holomush.command("+events", {
  help = "See what is planned, sign up for it, or plan something.",
  topic = "Calendar",
  aliases = { "+event", "+calendar" },
  usage = {
    "+events [<number>]",
    "+events/signup <number>",
    "+events/create <title>=<when>[/<description>]",
    "+events/move <number>=<when>",
    "+events/places <number>=<places>",
  },
  switches = {
    mine = "List those that you run or have signed up for.",
    past = "List the last events that are over.",
    signup = "Sign up. You are reminded a day before, an hour before, and at the start.",
    withdraw = "Take your name off.",
    create = "Plan an event.",
    title = "Change its title.",
    describe = "Change its description.",
    move = "Change its time, and tell those who signed up.",
    places = "Limit how many can come. The rest wait their turn.",
    cancel = "Call it off, and tell those who signed up.",
  },
  details = 'Times are read and shown in your own zone, which "+time/zone" sets.',
  example = "+events/create Masked Ball=Saturday 8pm/At the inn. Bring a mask.",
  speech = false, -- The muted may sign up and cancel. The forms that take words check for themselves.
}, function(ctx)
  local form = ctx.switch or "show"
  local run = attending[form] or organising[form]
  run(ctx)
end)

holomush.schedule("upkeep", "@hourly", function()
  local entries = events.list("start")
  for i = 1, math.min(#entries, MAX_PRUNED_AT_ONCE) do
    if i <= #entries - MAX_KEPT or entries[i].time < events.now() - DAYS_KEPT * events.DAY then
      events.delete(entries[i].number)
    end
  end
  reminders.watch()
end)

holomush.on("character_delete", function(deletion)
  local id = deletion.data.character_id
  events.forget_turns(id)
  for _, event in ipairs(attending.coming()) do
    if signups.remove(event, id) or event.organiser == id then
      event.organiser = event.organiser ~= id and event.organiser or nil
      events.save(event)
    end
  end
end)

on_load = reminders.watch
