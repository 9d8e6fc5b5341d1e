local people = {}

local POWER = "jobs.handle"

local function has_staff_role(character)
  return character.role == "wizard" or character.role == holomush.config.staff_role
end

function people.is_staff(character)
  return has_staff_role(character) or holomush.has_power(character.id, POWER)
end

-- A test for staff among those connected, which asks the game once however many they are.
function people.connected_staff()
  local holders = {}
  for _, character in ipairs(holomush.list_characters(nil, "power^" .. POWER)) do
    holders[character.id] = true
  end
  return function(character)
    return has_staff_role(character) or holders[character.id]
  end
end

-- The game checks a power by itself, but not "this role or that power".
function people.staff_command(name, options, handler)
  options.topic, options.role = "Requests", "player"
  options.power = holomush.config.staff_role == "wizard" and POWER or nil
  holomush.command(name, options, function(ctx)
    if not people.is_staff(ctx.character) then
      ctx.refuse("Permission denied.")
    end
    return handler(ctx)
  end)
end

function people.find(name)
  local character, reason = holomush.find_character(name)
  return character or holomush.refuse(holomush.escape(reason))
end

-- What a job keeps of a character.
function people.record(character)
  return { id = character.id, name = character.name }
end

-- Someone else may have the name of a deleted character by now.
function people.name(record)
  local character = holomush.get_character(record.id)
  return character and character.name or record.name .. " (deleted)"
end

return people
