-- Reading a command's arguments.
local typed = {}

local function trim(text)
  local first = text:find("%S")
  return first and text:match(".*%S", first) or ""
end

-- Splits at the first `sign`. Without one, the second result is "".
function typed.split(text, sign)
  local at = text:find(sign, 1, true) or #text + 1
  return trim(text:sub(1, at - 1)), trim(text:sub(at + 1))
end

function typed.number(text)
  return tonumber(text:match("^#?(%d+)$")) or holomush.refuse("Give a job's number.")
end

-- Reads the "before 120" that may end a listing command, and gives the rest and the number.
function typed.before(text)
  local rest, number = (" " .. text):match("^(.*) before (%d+)$")
  return trim(rest or text), tonumber(number)
end

return typed
