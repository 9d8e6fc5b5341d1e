-- Events in the store. Times are in milliseconds. The keys are:
--   event:<number>           the event
--   start:<time>:<number>    puts events in order
--   due:<time>:<number>      its next reminder, until it has started
--   made:<character id>      when that character made its last few events
--   last                     the last number given out
local events = {}

events.HOUR = 3600000
events.DAY = 24 * events.HOUR

function events.now()
  return holomush.get_time().now
end

local function load(key)
  local value = holomush.kv_get(key)
  return value and json.decode(value)
end

local function keep(key, value)
  local saved, reason = holomush.kv_set(key, json.encode(value))
  if not saved then
    holomush.refuse("That could not be saved, because " .. reason .. ". Please tell a wizard.")
  end
end

local function index_key(index, time, number)
  return ("%s:%015.0f:%d"):format(index, time, number)
end

function events.get(number)
  return load("event:" .. number)
end

function events.delete(number)
  local event = events.get(number)
  if event then
    holomush.kv_delete("event:" .. number)
    holomush.kv_delete(index_key("start", event.start, number))
    if event.due then
      holomush.kv_delete(index_key("due", event.due, number))
    end
  end
end

function events.save(event)
  events.delete(event.number)
  keep("event:" .. event.number, event)
  keep(index_key("start", event.start, event.number), true)
  if event.due then
    keep(index_key("due", event.due, event.number), true)
  end
end

function events.next_number()
  local number = (load("last") or 0) + 1
  keep("last", number)
  return number
end

-- The first thousand entries of "start" or "due" from a time on, as { time, number }, earliest first.
function events.list(index, from)
  local entries = {}
  for i, key in ipairs(holomush.kv_list(index .. ":", index_key(index, from or 0, 0))) do
    local time, number = key:match(":(%d+):(%d+)$")
    entries[i] = { time = tonumber(time), number = tonumber(number) }
  end
  return entries
end

-- Counts one more event by a character. Gives false if it has made `limit` in the last day.
function events.take_turn(character_id, limit)
  local times = load("made:" .. character_id) or {}
  if #times >= limit and table.remove(times, 1) > events.now() - events.DAY then
    return false
  end
  times[#times + 1] = events.now()
  keep("made:" .. character_id, times)
  return true
end

function events.forget_turns(character_id)
  holomush.kv_delete("made:" .. character_id)
end

return events
