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

-- Reads "2031-05-04", or "3" or "3d" for so many days from now, and gives a date in UTC.
function typed.date(text)
  local days = tonumber(text:match("^(%d%d?%d?)d?$") or "")
  if days then
    return os.date("!%Y-%m-%d", os.time() + days * 24 * 60 * 60)
  end
  local year, month, day = text:match("^(2%d%d%d)%-(%d%d)%-(%d%d)$")
  local noon = year and os.time({ year = tonumber(year), month = tonumber(month), day = tonumber(day), hour = 12 })
  if not noon or os.date("%Y-%m-%d", noon) ~= text then
    holomush.refuse("Give a date such as 2031-05-04, a number of days, or none.")
  end
  return text
end

return typed
