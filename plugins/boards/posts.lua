-- A post has a `subject`, a `body`, an `author_id`, an `author_name`, a `time`, and perhaps the
-- time that it was `edited`. It exists for as long as its number is in its board's `posts`.
local boards = require("boards")
local ranges = require("ranges")
local store = require("store")
local text = require("text")

-- One handler may write 1,000 times. `sweep` does the rest of a larger removal.
local DELETED_AT_ONCE = 500

local posts = {}

local function key(board, number)
  return ("post:%d:%d"):format(board.number, number)
end

-- As in "2/15".
function posts.label(board, number)
  return ("%d/%d"):format(board.number, number)
end

function posts.get(board, number)
  return store.get(key(board, number))
end

function posts.save(board, number, post)
  store.set(key(board, number), post)
end

-- Gives the new post's number.
function posts.add(board, post)
  board.last_post = board.last_post + 1
  board.last_time = math.max(board.last_time or 0, post.time)
  board.posts = ranges.with(board.posts, board.last_post)
  posts.save(board, board.last_post, post)
  boards.save(board)
  return board.last_post
end

function posts.remove(board, set)
  for _, number in ipairs(ranges.lowest(set, DELETED_AT_ONCE)) do
    holomush.kv_delete(key(board, number))
  end
  board.posts = ranges.without(board.posts, set)
  boards.save(board)
  if ranges.count(set) > DELETED_AT_ONCE then
    holomush.kv_delete("swept")
    posts.sweep()
  end
end

-- Deletes the posts that no board has, a page of keys at a time, each page in a handler of its own.
function posts.sweep(after)
  holomush.after(0, function()
    local kept = {}
    for _, board in ipairs(boards.all()) do
      kept[board.number] = board.posts
    end
    local keys = holomush.kv_list("post:", after)
    for _, found in ipairs(keys) do
      local board, number = found:match("(%d+):(%d+)")
      if not ranges.has(kept[tonumber(board)] or {}, tonumber(number)) then
        holomush.kv_delete(found)
      end
    end
    if #keys > 0 then
      posts.sweep(keys[#keys])
    elseif after then
      holomush.kv_set("swept", "yes")
    end
  end)
end

local MAX_CHOICES = 200

-- Reads "3", "3-7" or "1 3-7", and gives the set of the board's posts that it names.
function posts.choose(board, typed)
  local others, count = board.posts, 0
  for part in (typed or ""):gmatch("[^%s,]+") do
    count = count + 1
    if count > MAX_CHOICES then
      holomush.refuse(("Give at most %d numbers or ranges at once."):format(MAX_CHOICES))
    end
    local first, last = part:match("^(%d+)%-(%d+)$")
    first = tonumber(first or part:match("^%d+$"))
    last = tonumber(last) or first
    if not first or first > last then
      holomush.refuse("Give the posts by number, as in 2/3 or 2/3-7.")
    end
    others = ranges.without(others, { { first, last } })
  end
  local chosen = ranges.without(board.posts, others)
  return #chosen > 0 and chosen or holomush.refuse("There is no such post. Give a board and a post, as in 2/3.")
end

-- Reads "2/3", and gives the board, the number and the post.
function posts.find(character, typed)
  local name, wanted = text.split(typed, "/")
  local board = boards.find(character, name)
  local numbers = ranges.lowest(posts.choose(board, wanted), 2)
  if #numbers > 1 then
    holomush.refuse("Give one post, as in 2/3.")
  end
  return board, numbers[1], posts.get(board, numbers[1])
end

-- Someone else may have the name of a deleted author by now.
function posts.author(post)
  local character = holomush.get_character(post.author_id)
  return character and character.name or post.author_name .. " (deleted)"
end

return posts
