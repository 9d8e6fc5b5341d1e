-- What can happen to a job, and who is told.
local jobs = require("jobs")
local people = require("people")

local MAX_TITLE, MAX_TEXT_BYTES = 80, 8000
-- These keep a whole job within one reply.
local MAX_ENTRIES, MAX_JOB_BYTES = 100, 48000
-- The rest of the store is kept for answering and closing the jobs that are open.
local FULL = 0.95
-- One handler may write 1,000 times.
local MAX_TOLD = 900
local DAY = 24 * 60 * 60

local work = {}

local function announce(job, actor, entry)
  local notice = holomush.escape(("JOBS: %s %s job %d: %s"):format(actor.name, entry.action, job.number, job.title))
  local told, is_staff = 0, people.connected_staff()
  for _, character in ipairs(holomush.list_characters()) do
    local is_party = is_staff(character) or (character.id == job.from.id and not entry.private)
    if is_party and character.id ~= actor.id and told < MAX_TOLD then
      holomush.tell(character.id, notice)
      told = told + 1
    end
  end
end

-- Adds to a job's history, saves the job, and tells those who are connected and may know.
function work.record(job, actor, action, text, private)
  if text ~= "" and actor.muted then
    holomush.refuse("You are muted, so you cannot add text to a job.")
  elseif #text > MAX_TEXT_BYTES then
    holomush.refuse(("That has %d bytes, and the limit is %d."):format(#text, MAX_TEXT_BYTES))
  elseif job.status == "open" and (#job.entries >= MAX_ENTRIES or #json.encode(job) + #text > MAX_JOB_BYTES) then
    holomush.refuse("That job is full. It can still be closed, and a new one opened.")
  end
  local entry = { by = people.record(actor), time = os.time(), action = action, text = text, private = private }
  table.insert(job.entries, entry)
  if not private then
    job.is_new = actor.id == job.from.id
    job.is_unread = job.is_unread or not job.is_new
  end
  jobs.save(job)
  announce(job, actor, entry)
end

local function check_pace(character)
  local limit = holomush.config.requests_per_day
  local number = jobs.numbers("from:" .. character.id)[limit]
  if number and math.abs(os.time() - jobs.get(number).opened) < DAY and not people.is_staff(character) then
    holomush.refuse(("The limit on requests is %d a day. You can add to one with +myjob/add."):format(limit))
  end
end

function work.open(actor, bucket, title, text)
  title = title:gsub("%s+", " ")
  -- Strings are bytes. In UTF-8, each character has one byte outside this range, and four at most.
  if #title > 4 * MAX_TITLE or select(2, title:gsub("[^\128-\191]", "")) > MAX_TITLE then
    holomush.refuse(("A title has at most %d characters."):format(MAX_TITLE))
  elseif jobs.fullness() > FULL then
    holomush.refuse("There is no room for more jobs. Please page the staff, who can raise plugin_store_mib in core.yaml.")
  end
  check_pace(actor)
  local job = { bucket = bucket, title = title, opened = os.time(), from = people.record(actor), status = "open", entries = {} }
  work.record(job, actor, "opened", text)
  return job
end

function work.check_open(job)
  if job.status ~= "open" then
    holomush.refuse(("Job %d is closed: it was %s."):format(job.number, job.status))
  end
end

function work.comment(job, actor, text, private)
  work.check_open(job)
  if text == "" then
    holomush.refuse("Give the job's number, = and some text.")
  end
  work.record(job, actor, private and "added a staff note to" or "commented on", text, private)
end

function work.close(job, actor, status, text)
  work.check_open(job)
  job.status = status
  work.record(job, actor, status, text)
end

return work
