local people = {}

function people.is_staff(character)
  return character.role == "wizard" or character.role == holomush.config.staff_role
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
