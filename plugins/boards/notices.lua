-- What people are told without asking.
local locks = require("locks")
local posts = require("posts")
local ranges = require("ranges")
local readers = require("readers")
local store = require("store")
local text = require("text")

-- One handler may write 1,000 times. Anyone past this learns of the post at their next login.
local MAX_TOLD = 900
local NEARLY_FULL = 0.8

local notices = {}

function notices.announce(board, number, post)
  local message = ("(New BB message (%s) posted to '%s' by %s: %s)"):format(
    posts.label(board, number), board.name, post.author_name, post.subject)
  local untold = readers.untold(board)
  for _, id in ipairs(holomush.list_ignorers(post.author_id)) do
    table.insert(untold, id)
  end
  if board.read == locks.EVERYONE then
    return holomush.emit("global:boards", "system", { message = message }, untold)
  end

  -- Other plugins hear global streams, so a locked board's readers are told one by one.
  local audience, told, escaped = locks.passers(board.read), 0, holomush.escape(message)
  for _, id in ipairs(untold) do
    audience[id] = nil
  end
  for id in pairs(audience) do
    if told < MAX_TOLD then
      holomush.tell(id, escaped)
      told = told + 1
    end
  end
end

function notices.greet(event)
  local character = holomush.get_character(event.actor_id)
  if not (character and character.connected) then
    return
  end
  local reader, unread = readers.of(character), 0
  for _, board in ipairs(reader:boards()) do
    unread = unread + ranges.count(reader:unread(board))
  end
  if unread > 0 then
    holomush.tell(character.id, ("BB: You have %s. Try +bbscan or +bbnext."):format(text.counted(unread, "unread post")))
  end
  local fullness = character.role == "wizard" and store.fullness() or 0
  if fullness > NEARLY_FULL then
    holomush.tell(character.id, ("BB: The boards are %d%% full. Raise plugin_store_mib in core.yaml, or remove old posts, as in: +bbremove 2/1-500"):format(fullness * 100))
  end
end

return notices
