local MAX_WOUNDS = 3

local function number(id, trait)
  return tonumber(holomush.get_trait(id, trait) or 0)
end

local function engage(id, foe_id)
  holomush.set_trait(id, "combat.foe", foe_id)
  holomush.restrict(id, "move", { message = "You are in a fight. Type yield to end it." })
end

-- Gives whether there was a fight to end.
local function end_fight(id)
  local foe_id = holomush.get_trait(id, "combat.foe")
  for _, fighter in ipairs(foe_id and { id, foe_id } or {}) do
    holomush.set_trait(fighter, "combat.foe", nil)
    holomush.unrestrict(fighter, "move")
  end
  return foe_id ~= nil
end

local function set_wounds(id, wounds)
  holomush.set_trait(id, "combat.wounds", wounds > 0 and wounds or nil)
  holomush.set_look_section(id, "wounds", wounds > 0 and "Wounds: " .. wounds or nil)
end

local function check_fit(ctx, who, foe)
  if not holomush.get_trait(who.id, "stats.calling") then
    ctx.refuse(who.name .. " has no sheet.")
  elseif number(who.id, "combat.wounds") >= MAX_WOUNDS then
    ctx.refuse(who.name .. " is too hurt to fight.")
  elseif (holomush.get_trait(who.id, "combat.foe") or foe.id) ~= foe.id then
    ctx.refuse(who.name .. " is in another fight.")
  end
end

holomush.command("attack", { help = "Strike at someone.", usage = { "attack <name>" } }, function(ctx)
  local me, foe = ctx.character, holomush.find_character(ctx.args)
  if not (foe and foe.connected and foe.location_id == me.location_id and foe.id ~= me.id) then
    ctx.refuse("Attack whom? Name someone else who is here.")
  end
  check_fit(ctx, me, foe)
  check_fit(ctx, foe, me)
  engage(me.id, foe.id)
  engage(foe.id, me.id)

  local blow = math.random(6) + number(me.id, "stats.might")
  local guard = math.random(6) + number(foe.id, "stats.wits")
  local verb = blow > guard and "hits" or "misses"
  holomush.speak(me.id, "pose", ("%s %s, %d against %d."):format(verb, foe.name, blow, guard))
  if blow > guard then
    local wounds = number(foe.id, "combat.wounds") + 1
    set_wounds(foe.id, wounds)
    if wounds == MAX_WOUNDS then
      end_fight(me.id)
      holomush.speak(me.id, "pose", "wins the fight.")
    end
  end
end)

holomush.command("yield", { help = "Give up a fight." }, function(ctx)
  if not end_fight(ctx.character.id) then
    ctx.refuse("You are not in a fight.")
  end
  holomush.speak(ctx.character.id, "pose", "yields.")
end)

holomush.on("disconnect", function(event)
  if event.actor_kind == "character" then
    end_fight(event.actor_id)
  end
end)

-- A handler can make 100 changes to the world, so a long list is healed in parts.
local function heal(after_id)
  local ids = holomush.find_by_trait("combat.wounds", nil, after_id)
  for i = 1, math.min(#ids, 50) do
    set_wounds(ids[i], number(ids[i], "combat.wounds") - 1)
  end
  if #ids > 50 then
    holomush.after(0, function() heal(ids[50]) end)
  end
end

holomush.schedule("healing", "0 4 * * *", function() heal() end)
