local text = {}

function text.trim(typed)
  local first = typed:find("%S")
  return first and typed:match(".*%S", first) or ""
end

-- Splits at the first `sign`. Without one, the second result is nil.
function text.split(typed, sign)
  local at = typed:find(sign, 1, true)
  if not at then
    return text.trim(typed)
  end
  return text.trim(typed:sub(1, at - 1)), text.trim(typed:sub(at + #sign))
end

-- Makes a name or a subject one line, and refuses it unless it has 1 to `limit` characters.
function text.line(typed, what, limit)
  local line = typed:gsub("%s+", " ")
  -- Strings are bytes. In UTF-8, each character has one byte outside this range, and four at most.
  local _, length = line:sub(1, 4 * limit + 1):gsub("[^\128-\191]", "")
  if length == 0 or length > limit or #line > 4 * limit then
    holomush.refuse(("%s has 1 to %d characters."):format(what, limit))
  end
  return line
end

function text.counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

function text.date(time)
  return os.date("!%Y-%m-%d", time)
end

return text
