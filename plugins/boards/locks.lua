-- Who may read a board, or post to it: a lock in the game's own language. Wizards always pass.
local locks = { EVERYONE = "#true", PLAYERS = "flag^player", WIZARDS = "flag^wizard" }

function locks.passes(lock, character)
  return lock == locks.EVERYONE or character.role == "wizard" or holomush.passes_lock(lock, character.id)
end

-- The connected characters who pass, as a set of ids.
function locks.passers(lock)
  local ids = {}
  for _, either in ipairs({ lock, locks.WIZARDS }) do
    for _, character in ipairs(holomush.list_characters(nil, either)) do
      ids[character.id] = true
    end
  end
  return ids
end

function locks.parse(typed, author)
  local lock, reason = holomush.parse_lock(typed, author.id)
  return lock or holomush.refuse(holomush.escape(reason) .. " Give a lock such as flag^builder|*Al, or #true for everyone.")
end

return locks
