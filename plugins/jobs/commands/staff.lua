local buckets = require("buckets")
local jobs = require("jobs")
local people = require("people")
local typed = require("typed")
local views = require("views")
local work = require("work")

-- Each takes up to four writes, and one handler may make 1,000.
local PURGED_AT_ONCE = 200

local function mentions(job, words)
  local parts = { job.bucket, job.title, job.from.name }
  for _, entry in ipairs(job.entries) do
    table.insert(parts, entry.text)
  end
  return table.concat(parts, "\n"):lower():find(words:lower(), 1, true)
end

local function purge(ctx, before)
  if not before then
    ctx.refuse("Try: +jobs/purge before <number>")
  end
  local numbers, count = jobs.numbers("all", before), 0
  for at = 1, math.min(#numbers, PURGED_AT_ONCE) do
    if jobs.get(numbers[at]).status ~= "open" then
      jobs.delete(numbers[at])
      count = count + 1
    end
  end
  holomush.audit("jobs/purge", "", ("%s deleted closed jobs before %d: %d"):format(ctx.character.name, before, count))
  ctx.reply(("JOBS: Closed jobs deleted: %d."):format(count))
  if #numbers > PURGED_AT_ONCE then
    ctx.reply(("To go on: +jobs/purge before %d"):format(numbers[PURGED_AT_ONCE]))
  end
end

people.staff_command("+jobs", {
  help = "List the open jobs, or others.",
  usage = { "+jobs[/<switch>] [before <number>]", "+jobs/search <text>", "+jobs/from <name>", "+jobs/bucket <bucket>", "+jobs/purge before <number>" },
  switches = {
    new = "Those whose requester had the last word.",
    mine = "Those assigned to you.",
    overdue = "Those past their due date.",
    bucket = "Those in one bucket.",
    all = "Closed ones too.",
    from = "All of one character's.",
    search = "All that have some text.",
    purge = "Delete the closed jobs before a number, for good.",
  },
  example = "+jobs/search bakery",
}, function(ctx)
  local words, before = typed.before(ctx.args)
  local list = ctx.switch or "open"
  local options = { for_staff = true, before = before, command = "+jobs" .. (ctx.switch and "/" .. ctx.switch or "") }
  if ctx.switch == "search" or ctx.switch == "from" or ctx.switch == "bucket" then
    options.command = options.command .. " " .. (words ~= "" and words or ctx.refuse("Say what to look for."))
  elseif words ~= "" then
    ctx.refuse("To read a job: +job <number>. To find one: +jobs/search <text>")
  end

  if ctx.switch == "purge" then
    return purge(ctx, before)
  elseif ctx.switch == "mine" then
    list = "assigned:" .. ctx.character.id
  elseif ctx.switch == "from" then
    list = "from:" .. people.find(words).id
  elseif ctx.switch == "overdue" then
    list, options.wanted = "open", views.is_overdue
  elseif ctx.switch == "bucket" then
    local bucket = buckets.find(words)
    list = "open"
    options.wanted = function(job)
      return job.bucket == bucket
    end
  elseif ctx.switch == "search" then
    list = "all"
    options.wanted = function(job)
      return mentions(job, words)
    end
  end
  views.list(ctx, list, options)
end)

-- Each gives what to tell the caller.
local actions = {}

function actions.add(job, actor, text)
  work.comment(job, actor, text, true)
  return "You have added a staff note to job %d. The requester cannot see it."
end

function actions.mail(job, actor, text)
  work.comment(job, actor, text)
  return "You have answered job %d."
end
actions.reply = actions.mail

local function assign(job, actor, assignee)
  work.check_open(job)
  if assignee and not people.is_staff(assignee) then
    holomush.refuse(assignee.name .. " is not on the staff.")
  end
  job.assignee = assignee and people.record(assignee)
  work.record(job, actor, assignee and "assigned " .. assignee.name .. " to" or "unassigned", "", true)
  return "Job %d is assigned to " .. (assignee and assignee.name or "nobody") .. "."
end

function actions.claim(job, actor)
  return assign(job, actor, actor)
end

function actions.assign(job, actor, name)
  return assign(job, actor, name ~= "" and name:lower() ~= "none" and people.find(name) or nil)
end

function actions.due(job, actor, text)
  work.check_open(job)
  job.due = text:lower() ~= "none" and typed.date(text) or nil
  work.record(job, actor, job.due and "set " .. job.due .. " as the due date of" or "cleared the due date of", "", true)
  return job.due and "Job %d is due on " .. job.due .. "." or "Job %d has no due date."
end

function actions.trans(job, actor, name)
  work.check_open(job)
  job.bucket = buckets.find(name)
  work.record(job, actor, "chose the bucket " .. job.bucket .. " for", "", true)
  return "Job %d is now in " .. job.bucket .. "."
end

for switch, status in pairs({ approve = "approved", deny = "denied", complete = "completed" }) do
  actions[switch] = function(job, actor, text)
    work.close(job, actor, status, text)
    return "You have " .. status .. " job %d."
  end
end

function actions.reopen(job, actor, text)
  if job.status == "open" then
    holomush.refuse("That job is open.")
  end
  job.status = "open"
  work.record(job, actor, "reopened", text)
  return "You have reopened job %d."
end

function actions.delete(job, actor)
  if job.status == "open" then
    holomush.refuse("Close the job first, so that its requester is told.")
  end
  jobs.delete(job.number)
  holomush.audit("job/delete", job.from.name, ("%s deleted job %d"):format(actor.name, job.number))
  return "You have deleted job %d."
end

local function create(ctx)
  local head, text = typed.split(ctx.args, "=")
  local bucket, title = typed.split(head, "/")
  if title == "" or text == "" then
    ctx.refuse("Try: +job/create <bucket>/<title>=<text>")
  end
  local job = work.open(ctx.character, buckets.find(bucket), title, text)
  ctx.reply(("JOBS: You have created job %d in %s."):format(job.number, job.bucket))
end

people.staff_command("+job", {
  help = "Read, answer and close a job.",
  usage = {
    "+job <number>",
    "+job/<switch> <number>[=<text>]",
    "+job/assign <number>=<name>",
    "+job/due <number>=<date>",
    "+job/trans <number>=<bucket>",
    "+job/create <bucket>/<title>=<text>",
  },
  switches = {
    create = "Open a job of your own.",
    due = "Set its due date: 2031-05-04, a number of days, or none.",
    trans = "Move it to another bucket.",
    add = "Add a note that only staff see.",
    mail = "Answer the requester.",
    reply = "The same as /mail.",
    claim = "Assign it to yourself.",
    assign = "Assign it to one of the staff, or to none.",
    approve = "Close it as approved. The requester sees your text.",
    deny = "Close it as denied, likewise.",
    complete = "Close it as done, likewise.",
    reopen = "Open it again.",
    delete = "Delete a closed job for good.",
  },
  details = "Players see their own jobs with +myjobs.",
  example = "+job/approve 3=The shop is yours.",
}, function(ctx)
  if ctx.switch == "create" then
    return create(ctx)
  end
  local number, text = typed.split(ctx.args, "=")
  local job = jobs.get(typed.number(number)) or ctx.refuse("There is no job with that number.")
  if not ctx.switch then
    return views.job(ctx, job, true)
  end
  ctx.reply("JOBS: " .. actions[ctx.switch](job, ctx.character, text):format(job.number))
end)
