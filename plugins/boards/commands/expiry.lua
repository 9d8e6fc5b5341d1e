local boards = require("boards")
local posts = require("posts")
local ranges = require("ranges")
local text = require("text")

local DAY, MAX_DAYS = 86400, 3650
-- Over all boards, so that a run is short. The next night's goes on with the rest.
local MAX_EXPIRED_AT_ONCE = 400

holomush.command("+bbtimeout", {
  topic = "Boards",
  role = "player",
  power = "boards.manage",
  help = "Show or set how many days a board keeps its posts.",
  usage = { "+bbtimeout <board>", "+bbtimeout <board>=<days>" },
  details = "Older posts are removed for good each night. With 0, which is the default, posts stay.",
  example = "+bbtimeout General=90",
}, function(ctx)
  local name, typed = text.split(ctx.args, "=")
  local board = boards.find(ctx.character, name)
  if typed then
    local days = tonumber(typed:match("^%d+$"))
    if not days or days > MAX_DAYS then
      ctx.refuse(("Give a number of days, from 0 to %d."):format(MAX_DAYS))
    end
    board.timeout_days = days > 0 and days or nil
    boards.save(board)
    holomush.audit("bbtimeout", board.name, ("%s set it to %s"):format(ctx.character.name, text.counted(days, "day")))
  end
  local span = board.timeout_days and "for " .. text.counted(board.timeout_days, "day") or "until they are removed"
  ctx.reply(("%s keeps its posts %s."):format(holomush.escape(board.name), span))
end)

-- Posts go in order of number, so one that was moved here waits for those before it.
holomush.schedule("expiry", "@daily", function()
  local budget = MAX_EXPIRED_AT_ONCE
  for _, board in ipairs(boards.all()) do
    local last
    for _, number in ipairs(board.timeout_days and budget > 0 and ranges.lowest(board.posts, budget) or {}) do
      if posts.get(board, number).time > os.time() - board.timeout_days * DAY then
        break
      end
      last, budget = number, budget - 1
    end
    if last then
      posts.remove(board, ranges.without(board.posts, { { last + 1, board.last_post + 1 } }))
    end
  end
end)
