local jobs = require("jobs")
local typed = require("typed")
local views = require("views")
local work = require("work")

local function request_command(name, bucket, help, example)
  holomush.command(name, {
    topic = "Requests",
    role = "player",
    speech = true,
    help = help,
    usage = { name .. " <title>=<text>" },
    details = "Only you and the staff can see it. Follow it with +myjobs.",
    example = name .. " " .. example,
  }, function(ctx)
    local title, text = typed.split(ctx.args, "=")
    if title == "" or text == "" then
      ctx.refuse(("Try: %s <title>=<text>"):format(name))
    end
    local job = work.open(ctx.character, bucket, title, text)
    ctx.reply(("JOBS: You have sent job %d to the staff. Follow it with: +myjob %d"):format(job.number, job.number))
  end)
end

request_command("+request", "REQ", "Ask the staff for something.", "A shop=May I open a bakery on the square?")
request_command("+bug", "BUG", "Tell the staff of something broken.", "Cellar=The way up leads nowhere.")
request_command("+typo", "TYPO", "Tell the staff of a slip in the game's text.", 'The inn=It says "ail" for "ale".')
request_command("+pitch", "PITCH", "Offer the staff an idea.", "A flood=What if the river rose this spring?")

-- Someone else's job does not seem to exist.
local function own_job(ctx, number)
  local job = jobs.get(typed.number(number))
  return job and job.from.id == ctx.character.id and job or ctx.refuse("You have no job with that number.")
end

local actions = {}

function actions.view(ctx, job)
  if job.is_unread then
    job.is_unread = false
    jobs.save(job)
  end
  views.job(ctx, job, false)
end

function actions.add(ctx, job, text)
  work.comment(job, ctx.character, text)
  ctx.reply(("JOBS: You have commented on job %d."):format(job.number))
end

function actions.cancel(ctx, job, text)
  work.close(job, ctx.character, "cancelled", text)
  ctx.reply(("JOBS: You have cancelled job %d."):format(job.number))
end

holomush.command("+myjobs", {
  topic = "Requests",
  role = "player",
  -- The muted may read and cancel. `work.record` keeps their words out.
  speech = false,
  aliases = { "+myjob", "+requests" },
  help = "List, read and add to your requests to the staff.",
  usage = { "+myjobs [before <number>]", "+myjob <number>", "+myjob/add <number>=<text>", "+myjob/cancel <number>[=<text>]" },
  switches = { add = "Add a comment.", cancel = "Withdraw a request." },
  example = "+myjob/add 3=Any day but Friday suits me.",
}, function(ctx)
  local rest, before = typed.before(ctx.args)
  if rest == "" and not ctx.switch then
    return views.list(ctx, "from:" .. ctx.character.id, { command = "+myjobs", before = before })
  end
  local number, text = typed.split(ctx.args, "=")
  actions[ctx.switch or "view"](ctx, own_job(ctx, number), text)
end)
