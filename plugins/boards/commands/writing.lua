local boards = require("boards")
local locks = require("locks")
local notices = require("notices")
local posts = require("posts")
local ranges = require("ranges")
local readers = require("readers")
local store = require("store")
local text = require("text")

local MAX_SUBJECT, MAX_BODY_BYTES = 80, 16000
-- The rest of the store is kept for what people have read.
local FULL = 0.95

local escape = holomush.escape

local function check_body(body)
  if body == "" then
    holomush.refuse("A post needs some text.")
  elseif #body > MAX_BODY_BYTES then
    holomush.refuse(("A post has at most %d bytes, and that would make %d."):format(MAX_BODY_BYTES, #body))
  elseif store.fullness() > FULL then
    holomush.refuse("The boards are full. Please ask a wizard to raise plugin_store_mib in core.yaml, or remove old posts.")
  end
  return body
end

local function writable_board(character, typed)
  local board = boards.find(character, typed)
  return locks.passes(board.write, character) and board or holomush.refuse("You may not post to that board.")
end

local function publish(ctx, board, subject, body)
  local author, limit = ctx.character, holomush.config.posts_per_day
  local reader = readers.of(author)
  if reader:count_post() > limit and author.role ~= "wizard" then
    ctx.refuse(("You can make %s a day."):format(text.counted(limit, "post")))
  end
  local post = { subject = subject, body = check_body(body), author_id = author.id, author_name = author.name, time = os.time() }
  local number = posts.add(board, post)
  reader:mark_read(board, { { number, number } })
  notices.announce(board, number, post)
  ctx.reply(escape(("You post your note about '%s' in group %d (%s) as message #%d."):format(subject, board.number, board.name, number)))
end

local function draft_key(ctx)
  return "draft:" .. ctx.character.id
end

local function draft_of(ctx)
  return store.get(draft_key(ctx)) or ctx.refuse("You have no post in progress. Start one with: +bbpost <board>/<subject>")
end

holomush.command("+bbpost", {
  topic = "Boards",
  role = "player",
  speech = true,
  help = "Post to a board, at once or in steps.",
  usage = { "+bbpost <board>/<subject>=<text>", "+bbpost <board>/<subject>", "+bbpost" },
  details = "With no text, it starts a post. Add to that with +bbwrite, check it with +bbproof, and send it with +bbpost alone.",
  example = "+bbpost General/Friday's ball=Masks are required.%rSo is dancing.",
}, function(ctx)
  if ctx.args == "" then
    local draft = draft_of(ctx)
    holomush.kv_delete(draft_key(ctx))
    return publish(ctx, writable_board(ctx.character, tostring(draft.board)), draft.subject, draft.body)
  end
  local head, body = text.split(ctx.args, "=")
  local name, subject = text.split(head, "/")
  if not subject then
    ctx.refuse("Try: +bbpost <board>/<subject>=<text>")
  end
  local board = writable_board(ctx.character, name)
  subject = text.line(subject, "A subject", MAX_SUBJECT)
  if body then
    return publish(ctx, board, subject, body)
  elseif store.get(draft_key(ctx)) then
    ctx.refuse("You are already writing a post. Send it with +bbpost, or discard it with +bbtoss.")
  end
  store.set(draft_key(ctx), { board = board.number, subject = subject, body = "" })
  ctx.reply(("You start your posting to group %d (%s). Add text with +bbwrite, and finish with +bbpost."):format(board.number, escape(board.name)))
end)

holomush.command("+bbreply", {
  topic = "Boards",
  role = "player",
  speech = true,
  help = "Answer a post with a new one, on the same board and subject.",
  usage = { "+bbreply <board>/<post>=<text>" },
  example = "+bbreply 2/3=I will be there.",
}, function(ctx)
  local target, body = text.split(ctx.args, "=")
  if not body then
    ctx.refuse("Try: +bbreply <board>/<post>=<text>")
  end
  local board, _, post = posts.find(ctx.character, target)
  local subject = "Re: " .. post.subject:gsub("^Re: ", "")
  publish(ctx, writable_board(ctx.character, tostring(board.number)), subject, body)
end)

holomush.command("+bbwrite", {
  topic = "Boards",
  role = "player",
  aliases = { "+bb" },
  help = "Add text to your post in progress.",
  usage = { "+bbwrite <text>" },
  example = "+bbwrite %rBring a friend.",
}, function(ctx)
  local draft = draft_of(ctx)
  draft.body = check_body(text.trim(draft.body .. " " .. ctx.args))
  store.set(draft_key(ctx), draft)
  ctx.reply("Text added to bbpost.")
end)

holomush.command("+bbproof", {
  topic = "Boards",
  role = "player",
  help = "Show your post in progress.",
  example = "+bbproof",
}, function(ctx)
  local draft = draft_of(ctx)
  ctx.reply_heading(("Post in progress to group %d: %s"):format(draft.board, escape(draft.subject)))
  ctx.reply(draft.body)
end)

holomush.command("+bbtoss", {
  topic = "Boards",
  role = "player",
  help = "Discard your post in progress.",
  example = "+bbtoss",
}, function(ctx)
  draft_of(ctx)
  holomush.kv_delete(draft_key(ctx))
  ctx.reply("Your bbpost has been discarded.")
end)

-- Replaces each `old`, which is plain text and not a pattern.
local function replace(body, old, new)
  local count = 0
  local result = body:gsub(old:gsub("%p", "%%%0"), function()
    count = count + 1
    return count * #new <= MAX_BODY_BYTES and new or holomush.refuse("That would make the post too long.")
  end)
  return count > 0 and result or holomush.refuse("The post does not have that text.")
end

holomush.command("+bbedit", {
  topic = "Boards",
  role = "player",
  speech = true,
  help = "Replace some text in a post of yours.",
  usage = { "+bbedit <board>/<post>=<old>/<new>", "+bbedit text=<old>/<new>" },
  details = "The second form changes your post in progress.",
  example = "+bbedit 2/3=Friday/Saturday",
}, function(ctx)
  local target, change = text.split(ctx.args, "=")
  local old, new = text.split(change or "", "/")
  if old == "" or not new then
    ctx.refuse("Try: +bbedit <board>/<post>=<old>/<new>")
  elseif target:lower() == "text" then
    local draft = draft_of(ctx)
    draft.body = check_body(replace(draft.body, old, new))
    store.set(draft_key(ctx), draft)
    return ctx.reply("Your post in progress has been edited.")
  end
  local board, number, post = posts.find(ctx.character, target)
  if post.author_id ~= ctx.character.id or not locks.passes(board.write, ctx.character) then
    ctx.refuse("You can edit only your own posts, on a board that you may post to.")
  end
  post.body, post.edited = check_body(replace(post.body, old, new)), os.time()
  posts.save(board, number, post)
  ctx.reply(("Message %s has been edited."):format(posts.label(board, number)))
end)

holomush.command("+bbremove", {
  topic = "Boards",
  role = "player",
  help = "Remove a post of yours for good. The others keep their numbers.",
  usage = { "+bbremove <board>/<post>" },
  details = "With the power boards.manage you can remove anyone's, and many at once, as in 2/1-500.",
  example = "+bbremove 2/3",
}, function(ctx)
  local name, wanted = text.split(ctx.args, "/")
  local board = boards.find(ctx.character, name)
  local chosen = posts.choose(board, wanted)
  local removed = text.counted(ranges.count(chosen), "post")
  if holomush.has_power(ctx.character.id, "boards.manage") then
    holomush.audit("bbremove", board.name, ("%s removed %s: %s"):format(ctx.character.name, removed, wanted:sub(1, 200)))
  elseif select(3, posts.find(ctx.character, ctx.args)).author_id ~= ctx.character.id then
    ctx.refuse("You can remove only your own posts.")
  end
  posts.remove(board, chosen)
  ctx.reply(("%s removed from group %d (%s)."):format(removed, board.number, escape(board.name)))
end)
