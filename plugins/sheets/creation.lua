-- Guided creation: each attribute in turn, then skills until the points run out, then a last look.
local rules = require("rules")
local Sheet = require("sheet")

local creation = {}

local DONE, FINISH, AGAIN, LATER = "Done", "Finish", "Start again", "Keep as a draft"
local MAX_CHOICES = 24

local function ask_rating(ctx, sheet, stat)
  ctx.ask(("%s, from %d to %d? (Points left: %d)"):format(
    stat.name, stat.kind.min, sheet:most_for(stat), sheet:points_left(stat.kind) + sheet:rating(stat)),
    "rating", { stat = stat.name })
end

local function ask_to_finish(ctx, sheet)
  sheet:show()
  ctx.ask("Once it is finished, you can roll with it, and only staff can change it.", "review", nil, { FINISH, AGAIN, LATER })
end

local function ask_skill(ctx, sheet)
  local left = sheet:points_left(rules.skills)
  if left <= 0 or #rules.skills == 0 then
    return ask_to_finish(ctx, sheet)
  end
  local question = ("Which skill? (Points left: %d)"):format(left)
  local choices = rules.names(rules.skills)
  choices[#choices + 1] = DONE
  if #choices <= MAX_CHOICES then
    ctx.ask(question, "skill", nil, choices)
  else
    ctx.ask(question .. "%r" .. table.concat(choices, ", "), "skill")
  end
end

-- Goes on from a stat that has just been rated, or from the start.
local function ask_next(ctx, sheet, after)
  local has_passed = after == nil
  for _, stat in ipairs(rules.attributes) do
    if has_passed and sheet:most_for(stat) > stat.kind.min then
      return ask_rating(ctx, sheet, stat)
    end
    has_passed = has_passed or stat == after
  end
  ask_skill(ctx, sheet)
end

function creation.start(ctx)
  local sheet = Sheet.draft_of(ctx)
  sheet:reset()
  ctx.reply("Share your points among: " .. table.concat(rules.names(rules.attributes), ", ") .. '. "help sheet rules" has the rules.')
  ask_next(ctx, sheet)
end

function creation.finish(ctx)
  Sheet.draft_of(ctx):finish()
  ctx.reply("Your sheet is finished. Try +roll.")
end

holomush.on_answer("rating", function(ctx)
  local sheet, stat = Sheet.draft_of(ctx), rules.find(ctx.state.stat)
  sheet:rate(stat, ctx.args, sheet:most_for(stat))
  ask_next(ctx, sheet, stat)
end)

holomush.on_answer("skill", function(ctx)
  local sheet = Sheet.draft_of(ctx)
  if ctx.args:lower() == DONE:lower() then
    ask_to_finish(ctx, sheet)
  else
    ask_rating(ctx, sheet, rules.find(ctx.args))
  end
end)

holomush.on_answer("review", function(ctx)
  if ctx.args == FINISH then
    creation.finish(ctx)
  elseif ctx.args == AGAIN then
    creation.start(ctx)
  else
    ctx.reply("Change it with +sheet/set <name>=<rating>, and then type +sheet/finish.")
  end
end)

return creation
