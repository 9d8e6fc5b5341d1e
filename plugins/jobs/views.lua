local jobs = require("jobs")
local people = require("people")

local LISTED_AT_ONCE, SEARCHED_AT_ONCE = 50, 200

local views = {}

-- Every line of an entry is indented, so that none can pass for the heading of another's.
local function indented(text)
  local codes = { r = "%r  ", R = "%r  " }
  return "  " .. text:gsub("\n", "\n  "):gsub("%%(.)", codes)
end

function views.is_overdue(job)
  return job.status == "open" and job.due ~= nil and job.due < os.date("!%Y-%m-%d")
end

local function status_of(job, for_staff)
  if for_staff and job.status == "open" then
    local due = job.due and (views.is_overdue(job) and ", overdue since " or ", due ") .. job.due
    return (job.is_new and "new" or "open") .. (due or "")
  elseif for_staff then
    return job.status
  end
  return job.status .. (job.is_unread and ", unread" or "")
end

local function summarize(ctx, list, for_staff)
  local rows = {}
  for at, job in ipairs(list) do
    rows[at] = {
      job.number,
      job.bucket,
      holomush.escape(job.title),
      people.name(job.from),
      os.date("!%Y-%m-%d", job.opened),
      job.assignee and people.name(job.assignee) or "",
      status_of(job, for_staff),
    }
  end
  ctx.reply_table({ "Job", "Type", "Title", "From", "Opened", "Assigned", "Status" }, rows)
end

function views.job(ctx, job, for_staff)
  summarize(ctx, { job }, for_staff)
  for _, entry in ipairs(job.entries) do
    if for_staff or not entry.private then
      ctx.reply_heading(("%s %s this on %s"):format(people.name(entry.by), entry.action, os.date("!%Y-%m-%d %H:%M UTC", entry.time)))
      if entry.text ~= "" then
        ctx.reply(indented(entry.text))
      end
    end
  end
  ctx.reply("End of job.")
end

-- Shows a page of a list. The options are `command` (as typed, to offer the next page), `before`,
-- `for_staff`, and a test for the jobs that are `wanted`.
function views.list(ctx, list, options)
  local numbers, found, looked_at = jobs.numbers(list, options.before), {}, 0
  while looked_at < math.min(#numbers, SEARCHED_AT_ONCE) and #found < LISTED_AT_ONCE do
    looked_at = looked_at + 1
    local job = jobs.get(numbers[looked_at])
    if not options.wanted or options.wanted(job) then
      table.insert(found, 1, job)
    end
  end
  if #found == 0 then
    ctx.reply("No jobs found.")
  else
    summarize(ctx, found, options.for_staff)
  end
  if looked_at < #numbers then
    ctx.reply(("For older jobs: %s before %d"):format(holomush.escape(options.command), numbers[looked_at]))
  end
end

return views
