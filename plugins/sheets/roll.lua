-- Reads and makes a roll such as "Stealth + 1 vs 13".
local rules = require("rules")

local config = holomush.config
local MAX_LENGTH, MAX_TERMS, MAX_DICE, MAX_SIDES = 120, 6, 100, 1000

-- Gives what is named, in order, and what it all comes to. A lone skill brings its attribute.
local function ratings_in(text, sheet)
  local stats, named, bonus, terms = {}, {}, 0, 0
  for sign, term in ("+" .. text):gmatch("([+-]) *([^+-]*)") do
    term, terms = term:gsub(" +$", ""), terms + 1
    if terms > MAX_TERMS or term == "" or (sign == "-" and not term:match("^%d%d?$")) then
      holomush.refuse("Roll what? Try: +roll " .. (rules.skills[1] or rules.attributes[1] or { name = "2d6" }).name .. " + 1")
    elseif term:match("^%d%d?$") then
      bonus = bonus + tonumber(sign .. term)
    else
      local stat = rules.find(term)
      if named[stat] then
        holomush.refuse(stat.name .. " counts only once.")
      end
      stats[#stats + 1], named[stat] = stat, true
    end
  end
  if #stats == 1 then
    stats[2] = stats[1].attribute
  end
  if #stats > 0 and not sheet:is_finished() then
    holomush.refuse("Finish your sheet first. +sheet/create starts it, and +sheet/finish ends it.")
  end
  local parts, sum = {}, bonus
  for i, stat in ipairs(stats) do
    parts[i], sum = stat.name .. " " .. sheet:rating(stat), sum + sheet:rating(stat)
  end
  local label = table.concat(parts, " + ")
  if bonus ~= 0 or #stats == 0 then
    label = #stats == 0 and tostring(bonus) or ("%s %s %d"):format(label, bonus < 0 and "-" or "+", math.abs(bonus))
  end
  return label, sum
end

local function throw(count, sides)
  if count > MAX_DICE or sides < 2 or sides > MAX_SIDES then
    holomush.refuse(("A roll has at most %d dice, of 2 to %d sides."):format(MAX_DICE, MAX_SIDES))
  end
  local faces, total, hits = {}, 0, 0
  for i = 1, count do
    faces[i] = math.random(sides)
    total, hits = total + faces[i], hits + (faces[i] >= config.hit_on and 1 or 0)
  end
  return "[" .. table.concat(faces, " ") .. "]", total, hits
end

local function outcome(score, difficulty)
  local by = score - difficulty
  if config.margin > 0 and (by >= config.margin or by < -config.margin) then
    return by > 0 and "a triumph" or "a disaster"
  end
  return by >= 0 and "a success" or "a failure"
end

-- Gives the result in words. It repeats nothing that was typed but numbers.
return function(typed, sheet)
  if #typed > MAX_LENGTH then
    holomush.refuse("That roll is too long.")
  end
  local text, against = typed:lower():match("^(.-) +vs%.? *(%d%d?%d?%d?)$")
  text = text or typed:lower()

  local count, sides, bonus = text:gsub(" ", ""):match("^(%d?%d?%d?)d(%d%d?%d?%d?)([+-]?%d?%d?%d?)$")
  if count and (bonus == "" or bonus:match("^[+-]%d")) then
    local faces, total = throw(tonumber(count) or 1, tonumber(sides))
    total = total + (tonumber(bonus) or 0)
    local verdict = against and (" against %s, %s"):format(against, total >= tonumber(against) and "a success" or "a failure")
    return ("%sd%s%s: %s = %d%s."):format(count, sides, bonus, faces, total, verdict or "")
  end

  local label, sum = ratings_in(text, sheet)
  local difficulty = tonumber(against or config.difficulty)
  if config.method == "pool" then
    local faces, _, hits = throw(math.max(0, config.dice + sum), config.sides)
    return ("%s: %s, hits %d against %d, %s."):format(label, faces, hits, difficulty, outcome(hits, difficulty))
  end
  local faces, total = throw(config.dice, config.sides)
  return ("%s: %s %+d = %d against %d, %s."):format(label, faces, sum, total + sum, difficulty, outcome(total + sum, difficulty))
end
