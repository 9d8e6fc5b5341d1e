local boards = require("boards")
local locks = require("locks")
local ranges = require("ranges")
local readers = require("readers")
local text = require("text")

local RANGES_SHOWN = 5

local escape = holomush.escape

-- As in "3, 5-9".
local function describe(set)
  local parts = {}
  for at = 1, math.min(#set, RANGES_SHOWN) do
    local first, last = set[at][1], set[at][2]
    parts[at] = first == last and first or first .. "-" .. last
  end
  return table.concat(parts, ", ") .. (#set > RANGES_SHOWN and ", ..." or "")
end

holomush.command("+bbscan", {
  topic = "Boards",
  help = "List the boards that have unread posts.",
  example = "+bbscan",
}, function(ctx)
  local reader, lines = readers.of(ctx.character), {}
  for _, board in ipairs(reader:boards()) do
    local unread = reader:unread(board)
    if #unread > 0 then
      table.insert(lines, ("%s (#%d): %d unread (%s)"):format(escape(board.name), board.number, ranges.count(unread), describe(unread)))
    end
  end
  if #lines == 0 then
    return ctx.reply("There are no unread postings on the Global Bulletin Board.")
  end
  ctx.reply_heading("Unread Postings on the Global Bulletin Board")
  ctx.reply(table.concat(lines, "\n"))
end)

holomush.command("+bbcatchup", {
  topic = "Boards",
  help = "Mark all the posts on a board as read.",
  usage = { "+bbcatchup <board>", "+bbcatchup all" },
  example = "+bbcatchup all",
}, function(ctx)
  local reader, is_all = readers.of(ctx.character), ctx.args:lower() == "all"
  local chosen = is_all and reader:boards() or { boards.find(ctx.character, ctx.args) }
  for _, board in ipairs(chosen) do
    reader:mark_read(board, board.posts)
  end
  ctx.reply(("All postings on %s marked as read."):format(is_all and "all boards" or escape(chosen[1].name)))
end)

holomush.command("+bblist", {
  topic = "Boards",
  help = "List all the boards that you may read, and whether you are on each.",
  example = "+bblist",
}, function(ctx)
  local reader, rows = readers.of(ctx.character), {}
  for _, board in ipairs(boards.readable_by(ctx.character)) do
    table.insert(rows, {
      board.number,
      escape(board.name),
      reader:follows(board) and "Yes" or "No",
      ctx.character.role ~= "guest" and locks.passes(board.write, ctx.character) and "Yes" or "No",
    })
  end
  ctx.reply_table({ "Board", "Group Name", "Member", "May Post" }, rows)
end)

holomush.command("+bbleave", {
  topic = "Boards",
  role = "player",
  help = "Stop being told of a board's posts. You can still read it.",
  usage = { "+bbleave <board>" },
  example = "+bbleave General",
}, function(ctx)
  local board = boards.find(ctx.character, ctx.args)
  readers.of(ctx.character):leave(board)
  ctx.reply(("You have removed yourself from the %s board."):format(escape(board.name)))
end)

holomush.command("+bbjoin", {
  topic = "Boards",
  role = "player",
  help = "Go back to a board that you left.",
  usage = { "+bbjoin <board>" },
  example = "+bbjoin General",
}, function(ctx)
  local board = boards.find(ctx.character, ctx.args)
  readers.of(ctx.character):join(board)
  ctx.reply(("You have joined the %s board."):format(escape(board.name)))
end)

holomush.command("+bbnotify", {
  topic = "Boards",
  role = "player",
  help = "Choose whether you are told of a board's posts as they are made. +bbscan lists them either way.",
  usage = { "+bbnotify <board>=<on or off>" },
  example = "+bbnotify General=off",
}, function(ctx)
  local name, choice = text.split(ctx.args, "=")
  choice = choice and choice:lower()
  if choice ~= "on" and choice ~= "off" then
    ctx.refuse("Try: +bbnotify <board>=<on or off>")
  end
  local board = boards.find(ctx.character, name)
  readers.of(ctx.character):set_notices(board, choice == "on")
  ctx.reply(("Post notification for %s turned %s."):format(escape(board.name), choice))
end)

holomush.command("+bbhelp", {
  topic = "Boards",
  help = "Show how to start with the bulletin boards.",
  example = "+bbhelp",
}, function(ctx)
  ctx.reply('Read with +bbread or +bbnext, and post with +bbpost. Type "help boards" for all the commands.')
end)
