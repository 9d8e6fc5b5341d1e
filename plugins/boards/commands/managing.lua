local boards = require("boards")
local locks = require("locks")
local posts = require("posts")
local ranges = require("ranges")
local text = require("text")

local MAX_NAME = 40

local escape = holomush.escape

local function audit(ctx, board, detail)
  holomush.audit(ctx.command:sub(2), board.name, ctx.character.name .. " " .. detail)
end

local function free_name(typed)
  local name = text.line(typed, "A board's name", MAX_NAME)
  if name:find("^%d") or name:find("[/=]") or name:lower() == "all" then
    holomush.refuse([[A board's name cannot start with a digit, have / or =, or be "all".]])
  end
  for _, board in ipairs(boards.all()) do
    if board.name:lower() == name:lower() then
      holomush.refuse("There is already a board with that name.")
    end
  end
  return name
end

holomush.command("+bbnewgroup", {
  topic = "Boards",
  role = "player",
  power = "boards.manage",
  help = "Make a board, which everyone may read and players may post to.",
  usage = { "+bbnewgroup <name>" },
  example = "+bbnewgroup Rumours",
}, function(ctx)
  local board = boards.create(free_name(ctx.args))
  audit(ctx, board, "made it")
  ctx.reply(("Group number %d added as '%s'."):format(board.number, escape(board.name)))
end)

holomush.command("+bbrename", {
  topic = "Boards",
  role = "player",
  power = "boards.manage",
  help = "Rename a board.",
  usage = { "+bbrename <board>=<name>" },
  example = "+bbrename General=Town Square",
}, function(ctx)
  local old, new = text.split(ctx.args, "=")
  local board = boards.find(ctx.character, old)
  local name = free_name(new or "")
  audit(ctx, board, "renamed it " .. name)
  board.name = name
  boards.save(board)
  ctx.reply(("Group number %d is now '%s'."):format(board.number, escape(name)))
end)

holomush.command("+bbcleargroup", {
  topic = "Boards",
  role = "player",
  power = "boards.manage",
  help = "Delete a board and its posts for good.",
  usage = { "+bbcleargroup <board>", "+bbcleargroup/confirm <board>" },
  switches = { confirm = "Go ahead." },
  example = "+bbcleargroup Rumours",
}, function(ctx)
  local board = boards.find(ctx.character, ctx.args)
  local count = text.counted(ranges.count(board.posts), "post")
  if not ctx.switch then
    return ctx.reply(("That would delete '%s' and its %s for good. To go ahead: +bbcleargroup/confirm %d"):format(
      escape(board.name), count, board.number))
  end
  audit(ctx, board, "deleted it, with " .. count)
  posts.remove(board, board.posts)
  boards.delete(board)
  ctx.reply(("Group number %d removed."):format(board.number))
end)

holomush.command("+bbmove", {
  topic = "Boards",
  role = "player",
  power = "boards.manage",
  help = "Move a post to another board.",
  usage = { "+bbmove <board>/<post> to <board>" },
  example = "+bbmove 2/3 to 1",
}, function(ctx)
  local source, target = ctx.args:match("^([^/]*/%d+) to (.*)$")
  if not source then
    ctx.refuse("Try: +bbmove <board>/<post> to <board>")
  end
  local from, number, post = posts.find(ctx.character, source)
  posts.remove(from, { { number, number } })
  local to = boards.find(ctx.character, text.trim(target))
  local move = ("%s to %s"):format(posts.label(from, number), posts.label(to, posts.add(to, post)))
  audit(ctx, from, "moved " .. move)
  ctx.reply("Message moved from " .. move .. ".")
end)

local function lock_command(name, lock, deed, example)
  holomush.command(name, {
    topic = "Boards",
    role = "player",
    power = "boards.manage",
    help = ("Show or set who may %s a board."):format(deed),
    usage = { name .. " <board>", name .. " <board>=<lock>" },
    details = 'Type "help locks" for the keys. #true admits everyone, and wizards always pass.',
    example = name .. " " .. example,
  }, function(ctx)
    local typed, key = text.split(ctx.args, "=")
    local board = boards.find(ctx.character, typed)
    if key then
      board[lock] = locks.parse(key, ctx.character)
      boards.save(board)
      audit(ctx, board, "admitted " .. holomush.show_lock(board[lock]))
    end
    ctx.reply(("Who may %s %s: %s"):format(deed, escape(board.name), escape(holomush.show_lock(board[lock]))))
  end)
end

lock_command("+bblock", "read", "read", "Rebels=*Al|*Bob")
lock_command("+bbwritelock", "write", "post to", "Announcements=flag^builder")
