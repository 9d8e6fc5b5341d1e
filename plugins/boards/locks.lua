-- Who may read a board, or post to it: { role = "builder", ids = { ... } } admits that role, the
-- roles above it, and those characters. It holds ids, since a name can pass to someone else.
local text = require("text")

local RANKS = { guest = 1, player = 2, builder = 3, wizard = 4 }
local MAX_NAMES = 100

local locks = {}

function locks.passes(lock, character)
  for _, id in ipairs(lock.ids or {}) do
    if id == character.id then
      return true
    end
  end
  return RANKS[character.role] >= RANKS[lock.role]
end

-- Reads "builder", "Al, Bob" or "flag^builder|*Al". Wizards always pass.
function locks.parse(typed)
  local lock = { role = "wizard", ids = {} }
  for part in typed:gmatch("[^,|]+") do
    local name = text.trim(part)
    local role = name:lower():gsub("^flag[%^/]", "")
    if RANKS[role] then
      lock.role = RANKS[role] < RANKS[lock.role] and role or lock.role
    else
      local character, reason = holomush.find_character(name)
      if not character then
        holomush.refuse(holomush.escape(reason) .. " Give a role or names, as in: builder, Al, Bob")
      end
      table.insert(lock.ids, character.id)
    end
    if #lock.ids > MAX_NAMES then
      holomush.refuse(("A lock has at most %d names."):format(MAX_NAMES))
    end
  end
  return lock
end

function locks.describe(lock)
  local parts = { lock.role == "guest" and "everyone" or lock.role .. "s" }
  for _, id in ipairs(lock.ids or {}) do
    local character = holomush.get_character(id)
    parts[#parts + 1] = character and character.name
  end
  return table.concat(parts, ", ")
end

return locks
