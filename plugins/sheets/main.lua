-- Character sheets and rolls. rules.lua reads the rule set from the settings, and sheet.lua stores
-- and shows a sheet.
local creation = require("creation")
local roll = require("roll")
local rules = require("rules")
local Sheet = require("sheet")

local TOPIC = "Sheets"
-- Staff may go past a new character's limits, as characters grow.
local MAX_RATING = 100

local function trim(typed)
  local first = typed:find("%S")
  return first and typed:match(".*%S", first) or ""
end

local function split(typed, sign)
  local at = typed:find(sign, 1, true)
  return trim(typed:sub(1, at and at - 1)), at and trim(typed:sub(at + 1))
end

local function is_staff(ctx)
  return holomush.passes_lock(holomush.config.staff_lock, ctx.character.id)
end

local function sheet_called(ctx, name)
  if name == "" or name:lower() == "me" then
    return Sheet.of(ctx.character)
  end
  local character, reason = holomush.find_character(name)
  return Sheet.of(character or ctx.refuse(holomush.escape(reason)))
end

-- Makes a change that only staff may make. `change` words what it did.
local function as_staff(ctx, name, change)
  if not is_staff(ctx) then
    ctx.refuse("Only staff can do that.")
  end
  local sheet = sheet_called(ctx, name)
  local done = change(sheet)
  holomush.audit("sheet", sheet.character.name, ctx.character.name .. " " .. done)
  holomush.tell(sheet.character.id, ("SHEET: %s %s."):format(ctx.character.name, done))
  sheet:show()
end

local forms = { create = creation.start }

function forms.show(ctx)
  local sheet = sheet_called(ctx, ctx.args)
  local is_own = sheet.character.id == ctx.character.id
  if not (is_own or holomush.config.public or is_staff(ctx)) then
    ctx.refuse("Sheets are private in this game.")
  elseif next(sheet.traits) then
    sheet:show()
  else
    ctx.reply(is_own and "You have no sheet yet. +sheet/create guides you through it." or sheet.character.name .. " has no sheet.")
  end
end

function forms.set(ctx)
  local target, rating = split(ctx.args, "=")
  local first, second = split(target, "/")
  if not rating then
    ctx.refuse("Type +sheet/set <attribute or skill>=<rating>.")
  elseif second then
    return as_staff(ctx, first, function(sheet)
      local stat = rules.find(second)
      sheet:rate(stat, rating, MAX_RATING)
      return ("set %s to %d"):format(stat.name, sheet:rating(stat))
    end)
  end
  local sheet, stat = Sheet.draft_of(ctx), rules.find(first)
  sheet:rate(stat, rating, sheet:most_for(stat))
  sheet:show()
end

function forms.finish(ctx)
  if ctx.args == "" then
    return creation.finish(ctx)
  end
  as_staff(ctx, ctx.args, function(sheet)
    sheet:set_finished(true)
    return "finished the sheet"
  end)
end

function forms.reopen(ctx)
  as_staff(ctx, ctx.args, function(sheet)
    sheet:set_finished(false)
    return "reopened the sheet"
  end)
end

holomush.command("+sheet", {
  help = "Make your character's sheet, or read one.",
  topic = TOPIC,
  usage = { "+sheet [<character>]", "+sheet/create", "+sheet/set [<character>/]<attribute or skill>=<rating>" },
  switches = {
    create = "Start from nothing, and be asked for each rating in turn.",
    set = "Set one rating. Staff can set anyone's, past the usual limits.",
    finish = "Fix your sheet as it is, so that you can roll with it. Staff can name anyone's, whatever its points.",
    reopen = "For staff: let a character change a finished sheet.",
  },
  details = '"help sheet rules" lists the attributes, skills and limits.',
  example = "+sheet/create",
  speech = false,
}, function(ctx)
  forms[ctx.switch or "show"](ctx)
end)

holomush.command("+roll", {
  help = "Roll with your sheet, or roll plain dice, for the room to see.",
  topic = TOPIC,
  usage = { "+roll <skill or attribute>[ + <more>][ vs <difficulty>]", "+roll <count>d<sides>[+<bonus>]" },
  switches = { private = "Show the result only to you." },
  details = "A skill by itself is rolled with its usual attribute. A number is a bonus or a penalty.",
  example = "+roll Stealth - 1 vs 13",
  speech = false, -- It repeats none of the caller's words, so the muted may roll.
}, function(ctx)
  local result = roll(ctx.args, Sheet.of(ctx.character))
  if ctx.switch == "private" then
    return ctx.reply("In private, you roll " .. result)
  end
  -- The plugin speaks the result, so that it cannot be mistaken for a player's pose.
  holomush.emit("location:" .. ctx.character.location_id, "say", { message = ctx.character.name .. " rolls " .. result })
end)

holomush.help_topic("sheet rules", rules.describe())
