-- The store of jobs. A job is one value:
--
--   number, bucket, title, opened (a time), from and assignee (see people.lua)
--   status    "open", "approved", "denied", "completed" or "cancelled"
--   due       a date such as "2031-05-04", if staff have set one
--   entries   each with by, time, action, text, and `private` if it is for staff alone
--   is_new    the requester had the last word
--   is_unread the requester has not seen the staff's last word
--
-- The store lists keys in order, so a list of jobs is a run of keys with one prefix. No command
-- reads every job, and since a handler takes effect whole or not at all, the lists are never stale.
local jobs = {}

local HIGHEST = 999999999

-- Numbers are stored upside down, to list the newest first.
local function key(list, number)
  return ("%s:%09d"):format(list, HIGHEST - math.min(number, HIGHEST))
end

-- The lists that a job is on, besides "all".
local function lists_of(job)
  local is_open = job.status == "open"
  local lists = { "from:" .. job.from.id }
  lists[#lists + 1] = job.is_unread and "unread:" .. job.from.id or nil
  lists[#lists + 1] = is_open and "open" or nil
  lists[#lists + 1] = is_open and job.is_new and "new" or nil
  lists[#lists + 1] = is_open and job.assignee and "assigned:" .. job.assignee.id or nil
  return lists
end

function jobs.set(name, value)
  local saved, reason = holomush.kv_set(name, value)
  if not saved then
    holomush.refuse("That could not be saved, because " .. reason .. ". Please tell the staff.")
  end
end

function jobs.get(number)
  local value = holomush.kv_get(key("all", number))
  return value and json.decode(value)
end

function jobs.delete(number)
  local job = jobs.get(number)
  for _, list in ipairs(job and lists_of(job) or {}) do
    holomush.kv_delete(key(list, number))
  end
  holomush.kv_delete(key("all", number))
end

-- A job with no number is given the next. No number is used twice.
function jobs.save(job)
  if not job.number then
    job.number = tonumber(holomush.kv_get("last_number") or 0) + 1
    jobs.set("last_number", job.number)
  end
  jobs.delete(job.number)
  jobs.set(key("all", job.number), json.encode(job))
  for _, list in ipairs(lists_of(job)) do
    jobs.set(key(list, job.number), "")
  end
end

-- The numbers of the newest 1,000 jobs on a list, or of those before some number.
function jobs.numbers(list, before)
  local numbers = {}
  for at, found in ipairs(holomush.kv_list(list .. ":", before and key(list, before))) do
    numbers[at] = HIGHEST - tonumber(found:sub(-9))
  end
  return numbers
end

function jobs.count(list)
  local count, numbers = 0, jobs.numbers(list)
  while #numbers > 0 do
    count, numbers = count + #numbers, jobs.numbers(list, numbers[#numbers])
  end
  return count
end

-- From 0 to 1.
function jobs.fullness()
  local usage = holomush.kv_usage()
  return math.max(usage.bytes / usage.max_bytes, usage.keys / usage.max_keys)
end

return jobs
