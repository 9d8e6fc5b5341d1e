local buckets = require("buckets")
local jobs = require("jobs")
local people = require("people")
local typed = require("typed")
local views = require("views")

local COUNTED_AT_ONCE = 200

local function list(ctx)
  local numbers, open, overdue = jobs.numbers("open"), {}, {}
  for at = 1, math.min(#numbers, COUNTED_AT_ONCE) do
    local job = jobs.get(numbers[at])
    open[job.bucket] = (open[job.bucket] or 0) + 1
    overdue[job.bucket] = (overdue[job.bucket] or 0) + (views.is_overdue(job) and 1 or 0)
  end
  local rows = {}
  for at, bucket in ipairs(buckets.all()) do
    rows[at] = { bucket.name, open[bucket.name] or 0, overdue[bucket.name] or 0, holomush.escape(bucket.purpose) }
  end
  ctx.reply_table({ "Bucket", "Open", "Overdue", "Purpose" }, rows)
  if #numbers > COUNTED_AT_ONCE then
    ctx.reply(("Only the newest %d open jobs were counted."):format(COUNTED_AT_ONCE))
  end
end

people.staff_command("+buckets", {
  aliases = { "+bucket" },
  help = "List the kinds of job and how many are open, or add one.",
  usage = { "+buckets", "+bucket/create <name>[=<purpose>]", "+bucket/delete <name>" },
  switches = { create = "Add a bucket.", delete = "Remove one that was added. Its jobs stay." },
  example = "+bucket/create PLOT=Stories that staff are running.",
}, function(ctx)
  if not ctx.switch then
    return list(ctx)
  end
  local name = buckets[ctx.switch](typed.split(ctx.args, "="))
  holomush.audit("bucket/" .. ctx.switch, name, ("%s %sd it"):format(ctx.character.name, ctx.switch))
  ctx.reply(("JOBS: You have %sd the bucket %s."):format(ctx.switch, name))
end)
