-- What each character has read, and which boards it has left.
local boards = require("boards")
local ranges = require("ranges")
local store = require("store")

local Reader = {}
Reader.__index = Reader

local readers = {}

-- Each guest is a new character. Guests of one name share a key, so that they leave no litter.
local function key(character)
  return "reader:" .. (character.role == "guest" and character.name or character.id)
end

local function left_prefix(board)
  return ("left:%d:"):format(board.number)
end

local function quiet_prefix(board)
  return ("quiet:%d:"):format(board.number)
end

function readers.of(character)
  local saved = store.get(key(character))
  if not saved or saved.id ~= character.id then
    saved = { id = character.id, read = {} }
  end
  return setmetatable({ character = character, saved = saved, ignored = {} }, Reader)
end

-- The ids of those who have left a board, or turned off its notices.
function readers.untold(board)
  local ids = {}
  for _, prefix in ipairs({ left_prefix(board), quiet_prefix(board) }) do
    local keys = holomush.kv_list(prefix)
    while #keys > 0 do
      for _, found in ipairs(keys) do
        table.insert(ids, found:sub(#prefix + 1))
      end
      keys = holomush.kv_list(prefix, keys[#keys])
    end
  end
  return ids
end

-- Reading goes on even when the store is full, so a failure here is let pass.
function Reader:save()
  holomush.kv_set(key(self.character), json.encode(self.saved))
end

function Reader:unread(board)
  -- JSON's keys are strings.
  return ranges.without(board.posts, self.saved.read[tostring(board.number)] or {})
end

function Reader:mark_read(board, set)
  local unread = ranges.without(self:unread(board), set)
  local so_far = board.last_post > 0 and { { 1, board.last_post } } or {}
  self.saved.read[tostring(board.number)] = ranges.without(so_far, unread)
  self:save()
end

-- Counts one more post for today, and gives the count.
function Reader:count_post()
  local saved, today = self.saved, os.date("!%Y-%m-%d")
  saved.posted = saved.day == today and saved.posted + 1 or 1
  saved.day = today
  self:save()
  return saved.posted
end

function Reader:ignores(author_id)
  if self.ignored[author_id] == nil then
    self.ignored[author_id] = false
    for _, id in ipairs(holomush.list_ignorers(author_id)) do
      self.ignored[author_id] = self.ignored[author_id] or id == self.character.id
    end
  end
  return self.ignored[author_id]
end

function Reader:follows(board)
  return holomush.kv_get(left_prefix(board) .. self.character.id) == nil
end

function Reader:join(board)
  holomush.kv_delete(left_prefix(board) .. self.character.id)
end

function Reader:leave(board)
  store.set(left_prefix(board) .. self.character.id, true)
end

function Reader:set_notices(board, wanted)
  local quiet = quiet_prefix(board) .. self.character.id
  if wanted then
    holomush.kv_delete(quiet)
  else
    store.set(quiet, true)
  end
end

function Reader:boards()
  local followed = {}
  for _, board in ipairs(boards.readable_by(self.character)) do
    if self:follows(board) then
      table.insert(followed, board)
    end
  end
  return followed
end

return readers
