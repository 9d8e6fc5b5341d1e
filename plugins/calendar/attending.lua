-- The forms of +events that anyone may use.
local events = require("events")
local signups = require("signups")
local views = require("views")

local attending = { MAX_SIGNUPS = 100 }

local PAST_SHOWN = 20
-- An event stays among the coming ones for this long after its start.
local RUNNING = 3 * events.HOUR

function attending.find(typed)
  local number = typed:match("^#?(%d%d?%d?%d?%d?%d?%d?%d?)$")
  if not number then
    holomush.refuse("Give an event's number. +events lists them.")
  end
  return events.get(tonumber(number)) or holomush.refuse("There is no event " .. number .. ".")
end

-- Those that have not started, or are still running, earliest first.
function attending.coming()
  local coming = {}
  for i, entry in ipairs(events.list("start", events.now() - RUNNING)) do
    coming[i] = events.get(entry.number)
  end
  return coming
end

function attending.find_open(typed)
  local event = attending.find(typed)
  if event.start < events.now() - RUNNING then
    holomush.refuse("That event is over.")
  end
  return event
end

function attending.show(ctx)
  if ctx.args == "" then
    views.list(ctx, attending.coming(), "Nothing is planned. Add an event with +events/create <title>=<when>.")
  else
    views.event(ctx, attending.find(ctx.args))
  end
end

function attending.mine(ctx)
  local mine = {}
  for _, event in ipairs(attending.coming()) do
    if event.organiser == ctx.character.id or signups.position(event, ctx.character.id) then
      mine[#mine + 1] = event
    end
  end
  views.list(ctx, mine, "You have not signed up for anything.")
end

function attending.past(ctx)
  local entries, past = events.list("start"), {}
  for i = #entries, 1, -1 do
    if #past < PAST_SHOWN and entries[i].time < events.now() - RUNNING then
      past[#past + 1] = events.get(entries[i].number)
    end
  end
  views.list(ctx, past, "There are no past events.")
end

function attending.signup(ctx)
  local event = attending.find_open(ctx.args)
  if ctx.character.role == "guest" then
    ctx.refuse("Guests cannot sign up.")
  elseif signups.position(event, ctx.character.id) then
    ctx.refuse("You have signed up already.")
  elseif #event.signups >= attending.MAX_SIGNUPS then
    ctx.refuse(("An event takes at most %d sign-ups."):format(attending.MAX_SIGNUPS))
  end
  table.insert(event.signups, ctx.character.id)
  events.save(event)
  local answer = signups.has_place(event, #event.signups) and "You have signed up for %s." or "%s is full, so you are on its waiting list."
  ctx.reply(answer:format(signups.label(event)))
end

function attending.withdraw(ctx)
  local event = attending.find_open(ctx.args)
  if not signups.remove(event, ctx.character.id) then
    ctx.refuse("You have not signed up for that.")
  end
  events.save(event)
  ctx.reply(("You have withdrawn from %s."):format(signups.label(event)))
end

return attending
