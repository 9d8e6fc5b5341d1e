-- The kinds of job. Players' commands fill the first four, and staff can add more.
local jobs = require("jobs")

local BUILT_IN = {
  { name = "REQ", purpose = "Requests, from +request." },
  { name = "BUG", purpose = "What is broken, from +bug." },
  { name = "TYPO", purpose = "Slips in the game's text, from +typo." },
  { name = "PITCH", purpose = "Ideas, from +pitch." },
}
local MAX_ADDED, MAX_PURPOSE_BYTES = 50, 200

local buckets = {}

local function added()
  return json.decode(holomush.kv_get("buckets") or "[]")
end

local function place_in(list, name)
  for at, bucket in ipairs(list) do
    if bucket.name == name then
      return at
    end
  end
end

function buckets.all()
  local all = { unpack(BUILT_IN) }
  for _, bucket in ipairs(added()) do
    table.insert(all, bucket)
  end
  return all
end

-- Gives the name as it is stored.
function buckets.find(typed)
  local name = typed:upper()
  return place_in(buckets.all(), name) and name or holomush.refuse("There is no such bucket. Try +buckets.")
end

function buckets.create(typed, purpose)
  local name, list = typed:upper(), added()
  if #name > 12 or not name:find("^%u[%u%d]+$") then
    holomush.refuse("A bucket's name is 2 to 12 letters and digits.")
  elseif place_in(buckets.all(), name) then
    holomush.refuse("There is already a bucket with that name.")
  elseif #purpose > MAX_PURPOSE_BYTES then
    holomush.refuse(("Its purpose can have at most %d bytes."):format(MAX_PURPOSE_BYTES))
  elseif #list >= MAX_ADDED then
    holomush.refuse(("A game can add %d buckets."):format(MAX_ADDED))
  end
  table.insert(list, { name = name, purpose = purpose })
  jobs.set("buckets", json.encode(list))
  return name
end

-- Its jobs keep its name until they are moved.
function buckets.delete(typed)
  local name, list = buckets.find(typed), added()
  table.remove(list, place_in(list, name) or holomush.refuse("Players' commands need that bucket."))
  jobs.set("buckets", json.encode(list))
  return name
end

return buckets
