-- A character's sheet. Each rating is a trait, such as sheets.might, so locks and other plugins can
-- read it and players cannot forge it.
local rules = require("rules")

local Sheet = {}
Sheet.__index = Sheet

local PREFIX = "sheets."
local FINISHED = PREFIX .. "finished"

function Sheet.of(character)
  return setmetatable({ character = character, traits = holomush.list_traits(character.id, PREFIX) }, Sheet)
end

-- The caller's own sheet, if it can still be changed.
function Sheet.draft_of(ctx)
  local sheet = Sheet.of(ctx.character)
  if ctx.character.role == "guest" then
    ctx.refuse("Guests have no sheets.")
  elseif sheet:is_finished() then
    ctx.refuse("Your sheet is finished. Ask the staff to change or reopen it.")
  end
  return sheet
end

function Sheet:write(name, value)
  if self.traits[name] ~= value then
    local saved, reason = holomush.set_trait(self.character.id, name, value)
    if not saved then
      holomush.refuse(holomush.escape(reason))
    end
    self.traits[name] = value
  end
end

function Sheet:rating(stat)
  return tonumber(self.traits[PREFIX .. stat.key] or stat.kind.min)
end

function Sheet:set(stat, rating)
  local is_untrained = rating == 0 and stat.kind == rules.skills
  self:write(PREFIX .. stat.key, not is_untrained and tostring(rating) or nil)
end

function Sheet:points_left(kind)
  local left = kind.points
  for _, stat in ipairs(kind) do
    left = left - self:rating(stat)
  end
  return left
end

-- The highest rating that the points allow.
function Sheet:most_for(stat)
  return math.max(stat.kind.min, math.min(stat.kind.max, self:rating(stat) + self:points_left(stat.kind)))
end

-- Sets a rating as it was typed, or refuses one that is over `most`.
function Sheet:rate(stat, typed, most)
  local rating = tonumber(typed:match("^%d+$") or "")
  if not rating or rating < stat.kind.min or rating > most then
    local is_short = rating and rating > most and rating <= stat.kind.max
    holomush.refuse(is_short and ("You have only enough points for %s %d."):format(stat.name, most)
      or ("%s can be from %d to %d."):format(stat.name, stat.kind.min, most))
  end
  self:set(stat, rating)
end

function Sheet:reset()
  for _, kind in ipairs(rules.kinds) do
    for _, stat in ipairs(kind) do
      self:write(PREFIX .. stat.key, nil)
    end
  end
end

function Sheet:is_finished()
  return self.traits[FINISHED] ~= nil
end

function Sheet:set_finished(is_finished)
  self:write(FINISHED, is_finished and "yes" or nil)
end

-- The limits are checked again, because the settings may have changed since a rating was set.
function Sheet:finish()
  for _, kind in ipairs(rules.kinds) do
    if self:points_left(kind) < 0 then
      holomush.refuse(("You have spent %d too many %s points."):format(-self:points_left(kind), kind.noun))
    end
    for _, stat in ipairs(kind) do
      self:rate(stat, tostring(self:rating(stat)), kind.max)
    end
  end
  self:set_finished(true)
end

function Sheet:show()
  holomush.reply_heading(self.character.name .. "'s sheet" .. (self:is_finished() and "" or " (not finished)"))
  for _, kind in ipairs(rules.kinds) do
    local parts = {}
    for _, stat in ipairs(kind) do
      if kind == rules.attributes or self:rating(stat) > 0 then
        parts[#parts + 1] = stat.name .. " " .. self:rating(stat)
      end
    end
    if #kind > 0 then
      holomush.reply(("%ss: %s%s"):format(
        kind.noun:gsub("^.", string.upper),
        #parts > 0 and table.concat(parts, ", ") or "none",
        self:is_finished() and "" or (" (points left: %d)"):format(self:points_left(kind))))
    end
  end
end

return Sheet
