-- The game's rule set, read from the settings. A mistake in them stops the plugin from loading.
local config = holomush.config

local rules = {
  -- Each kind lists its stats. A stat is { name, key, kind }, and a skill may have an `attribute`.
  attributes = { noun = "attribute", min = config.attribute_min, max = config.attribute_max, points = config.attribute_points },
  skills = { noun = "skill", min = 0, max = config.skill_max, points = config.skill_points },
}
rules.kinds = { rules.attributes, rules.skills }

local by_key = {}

local function key_of(name)
  return (name:lower():gsub(" +", "_"))
end

local function check(holds, problem, ...)
  if not holds then
    error("the settings are wrong: " .. problem:format(...), 0)
  end
end

local function add(kind, name)
  check(#name <= 30 and name:match("^%a[%w ]*$") and name:match("%w$"),
    '"%s" must be up to 30 ASCII letters, digits and spaces, and start with a letter', name)
  local stat = { name = name, key = key_of(name), kind = kind }
  check(not by_key[stat.key], '"%s" is listed twice', name)
  check(stat.key ~= "finished" and stat.key ~= "done", '"%s" cannot be a name', name)
  by_key[stat.key], kind[#kind + 1] = stat, stat
  return stat
end

check(#config.attributes <= 12 and #config.skills <= 80, "there can be 12 attributes and 80 skills")
check(config.attribute_min <= config.attribute_max, "attribute_min is over attribute_max")
check(config.attribute_points >= #config.attributes * config.attribute_min,
  "attribute_points must be at least %d, to give each attribute its minimum", #config.attributes * config.attribute_min)
check(config.method == "total" or config.hit_on <= config.sides, "hit_on is over sides")
for _, name in ipairs(config.attributes) do
  add(rules.attributes, name)
end
for _, entry in ipairs(config.skills) do
  local name, attribute = entry:match("^(.-) */ *(.*)$")
  local skill = add(rules.skills, name or entry)
  if attribute then
    skill.attribute = by_key[key_of(attribute)]
    check(skill.attribute and skill.attribute.kind == rules.attributes, '"%s" names no attribute', entry)
  end
end

function rules.names(stats)
  local names = {}
  for i, stat in ipairs(stats) do
    names[i] = stat.name
  end
  return names
end

-- By its name, or by the start of it. It refuses the command otherwise.
function rules.find(typed)
  local wanted, found = key_of(typed:sub(1, 40)), {}
  for _, kind in ipairs(rules.kinds) do
    for _, stat in ipairs(kind) do
      if wanted ~= "" and stat.key:sub(1, #wanted) == wanted then
        found[#found + 1] = stat
      end
    end
  end
  if by_key[wanted] or #found == 1 then
    return by_key[wanted] or found[1]
  elseif #found > 1 then
    holomush.refuse("Which do you mean: " .. table.concat(rules.names(found), ", ") .. "?")
  end
  holomush.refuse(('There is no attribute or skill called "%s". "help sheet rules" lists them.'):format(
    holomush.escape(typed:match("^[%w ]*"):sub(1, 40))))
end

function rules.describe()
  local lines = {}
  for _, kind in ipairs(rules.kinds) do
    local names = {}
    for i, stat in ipairs(kind) do
      names[i] = stat.name .. (stat.attribute and " (" .. stat.attribute.name .. ")" or "")
    end
    if #kind > 0 then
      lines[#lines + 1] = ("Each %s is from %d to %d, and they add up to %d at most: %s."):format(
        kind.noun, kind.min, kind.max, kind.points, table.concat(names, ", "))
    end
  end
  local roll = config.method == "total"
      and ("%dd%d, plus the ratings that you name"):format(config.dice, config.sides)
    or ("%dd%d and one more die for each point that you name, counting those that show %d or more"):format(
      config.dice, config.sides, config.hit_on)
  lines[#lines + 1] = ("A roll is %s. It succeeds on %d, unless you give another difficulty."):format(roll, config.difficulty)
  if config.margin > 0 then
    lines[#lines + 1] = ("Beat that by %d for a triumph. Miss by more than %d, and it is a disaster."):format(config.margin, config.margin)
  end
  lines[#lines + 1] = "Make your sheet with +sheet/create, and then use +roll."
  return table.concat(lines, "%r")
end

return rules
