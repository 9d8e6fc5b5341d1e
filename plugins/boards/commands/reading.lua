local boards = require("boards")
local posts = require("posts")
local ranges = require("ranges")
local readers = require("readers")
local text = require("text")

local LISTED_AT_ONCE, SEARCHED_AT_ONCE = 50, 300
local SHOWN_AT_ONCE, BYTES_AT_ONCE = 20, 32000

-- Names and subjects are shown as they were typed. Only a post's body has colours and new lines.
local escape = holomush.escape

local function list_boards(ctx, reader)
  local rows = {}
  for _, board in ipairs(reader:boards()) do
    local unread = ranges.count(reader:unread(board))
    local last = #board.posts > 0 and text.date(board.last_time) or ""
    table.insert(rows, { board.number, escape(board.name), last, ranges.count(board.posts), unread > 0 and unread or "" })
  end
  if #rows == 0 then
    return ctx.reply("You are on no boards. +bblist shows them.")
  end
  ctx.reply_table({ "Board", "Group Name", "Last Post", "Messages", "Unread" }, rows)
end

-- Lists the newest posts in `set` that pass `wanted`. If there are older ones that it did not
-- look at, it gives the label to go on from.
local function list_posts(ctx, board, set, wanted)
  local reader = readers.of(ctx.character)
  local unread, rows, oldest = reader:unread(board), {}, nil
  for _, number in ipairs(ranges.highest(set, SEARCHED_AT_ONCE)) do
    local post = posts.get(board, number)
    if not wanted or wanted(post) then
      local status = ranges.has(unread, number) and "unread" or ""
      local subject = reader:ignores(post.author_id) and "(ignored)" or escape(post.subject)
      table.insert(rows, 1, { posts.label(board, number), subject, text.date(post.time), posts.author(post), status })
    end
    oldest = number
    if #rows == LISTED_AT_ONCE then
      break
    end
  end
  ctx.reply_heading(escape(board.name))
  if #rows == 0 then
    ctx.reply("No posts found.")
  else
    ctx.reply_table({ "Message", "Subject", "Posted", "By", "Status" }, rows)
  end
  return oldest and oldest > set[1][1] and posts.label(board, oldest)
end

local function posts_before(board, typed)
  local number = tonumber((typed or ""):match("^%d+$")) or holomush.refuse("Give a board and a post, as in 2/100.")
  return ranges.without(board.posts, { { number, math.huge } })
end

local function show_post(ctx, board, label, post)
  local posted = text.date(post.time) .. (post.edited and ", edited " .. text.date(post.edited) or "")
  ctx.reply_heading(escape(board.name))
  ctx.reply_table({ "Message", "Subject", "Posted", "Author" }, { { label, escape(post.subject), posted, posts.author(post) } })
  ctx.reply("")
  ctx.reply(post.body)
  ctx.reply("End of message.")
end

-- A post by someone whom the reader ignores is shown only when it `is_asked_for` by its own number.
local function show_posts(ctx, reader, board, set, is_asked_for)
  local shown, bytes = {}, 0
  for _, number in ipairs(ranges.lowest(set, SHOWN_AT_ONCE)) do
    local post, label = posts.get(board, number), posts.label(board, number)
    if is_asked_for or not reader:ignores(post.author_id) then
      show_post(ctx, board, label, post)
    else
      ctx.reply(("Message %s is by %s, whom you ignore. To read it anyway: +bbread %s"):format(label, posts.author(post), label))
    end
    shown, bytes = ranges.with(shown, number), bytes + #post.body
    if bytes > BYTES_AT_ONCE then
      break
    end
  end
  reader:mark_read(board, shown)
  local rest = ranges.without(set, shown)
  if #rest > 0 then
    ctx.reply(("%s not shown, from %s on."):format(text.counted(ranges.count(rest), "more post"), posts.label(board, rest[1][1])))
  end
end

holomush.command("+bbread", {
  topic = "Boards",
  help = "List your bulletin boards, list the posts on one, or read posts.",
  usage = { "+bbread", "+bbread <board>", "+bbread <board>/<posts>", "+bbread <board>/u", "+bbread/before <board>/<post>" },
  switches = { before = "List older posts." },
  details = 'A board is a number, or the start of a name. Posts are 3, 3-7 or "1 3-7", and u means the unread ones. "help boards" lists the other commands.',
  example = "+bbread 1/3",
}, function(ctx)
  local reader = readers.of(ctx.character)
  if ctx.args == "" then
    return list_boards(ctx, reader)
  end
  local name, wanted = text.split(ctx.args, "/")
  local board = boards.find(ctx.character, name)
  if ctx.switch or not wanted then
    local oldest = list_posts(ctx, board, ctx.switch and posts_before(board, wanted) or board.posts)
    if oldest then
      ctx.reply("For older posts: +bbread/before " .. oldest)
    end
  elseif wanted:lower() ~= "u" then
    show_posts(ctx, reader, board, posts.choose(board, wanted), wanted:find("^%d+$"))
  elseif #reader:unread(board) > 0 then
    show_posts(ctx, reader, board, reader:unread(board))
  else
    ctx.reply("There are no unread posts on that board.")
  end
end)

holomush.command("+bbnext", {
  topic = "Boards",
  aliases = { "+bbnew" },
  help = "Read your next unread post.",
  usage = { "+bbnext [<board>]" },
  example = "+bbnext",
}, function(ctx)
  local reader = readers.of(ctx.character)
  for _, board in ipairs(ctx.args == "" and reader:boards() or { boards.find(ctx.character, ctx.args) }) do
    local unread = reader:unread(board)[1]
    if unread then
      return show_posts(ctx, reader, board, { { unread[1], unread[1] } })
    end
  end
  ctx.reply("There are no unread postings on the Global Bulletin Board.")
end)

holomush.command("+bbsearch", {
  topic = "Boards",
  help = "Find the posts on a board whose author, subject or body has some text.",
  usage = { "+bbsearch <board>/<text>", "+bbsearch/before <board>/<post>=<text>" },
  switches = { before = "Search older posts." },
  example = "+bbsearch General/dragon",
}, function(ctx)
  local name, words = text.split(ctx.args, "/")
  local board = boards.find(ctx.character, name)
  local set = board.posts
  if ctx.switch then
    local number
    number, words = text.split(words or "", "=")
    set = posts_before(board, number)
  end
  words = text.line(words or "", "The text to find", 100):lower()
  local oldest = list_posts(ctx, board, set, function(post)
    return table.concat({ post.author_name, post.subject, post.body }, "\n"):lower():find(words, 1, true)
  end)
  if oldest then
    ctx.reply(("To search older posts: +bbsearch/before %s=%s"):format(oldest, escape(words)))
  end
end)
