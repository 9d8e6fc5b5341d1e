-- Requests from players to the staff. jobs.lua stores them, work.lua changes them, views.lua shows
-- them, and commands/ reads what people type.
local jobs = require("jobs")
local people = require("people")

require("commands.buckets")
require("commands.players")
require("commands.staff")

local NEARLY_FULL = 0.8

holomush.on("connect", function(event)
  local character = holomush.get_character(event.actor_id)
  if not (character and character.connected) then
    return
  end
  local function tell(count, wording)
    if count > 0 then
      holomush.tell(character.id, wording:format(count))
    end
  end

  tell(jobs.count("unread:" .. character.id), "JOBS: There is news on %d of your requests. Try +myjobs.")
  if people.is_staff(character) then
    tell(jobs.count("new"), "JOBS: %d waiting for an answer. Try +jobs/new.")
    if jobs.fullness() > NEARLY_FULL then
      tell(jobs.fullness() * 100, "JOBS: The store is %d%% full. Raise plugin_store_mib in core.yaml, or delete old jobs with +jobs/purge.")
    end
  end
end)
