-- The list of boards. A board has a `number` and a `name`, the locks `read` and `write`, the set
-- of its `posts`, and the number of its `last_post`. It may have `timeout_days`.
-- No number is ever used twice.
local locks = require("locks")
local store = require("store")

local MAX_BOARDS = 100

local boards = {}

local function new_board(number, name, write)
  return { number = number, name = name, read = locks.EVERYONE, write = write, posts = {}, last_post = 0 }
end

local function load()
  return store.get("boards")
    or {
      last_board = 2,
      list = { new_board(1, "Announcements", locks.WIZARDS), new_board(2, "General", locks.PLAYERS) },
    }
end

function boards.all()
  return load().list
end

function boards.readable_by(character)
  local readable = {}
  for _, board in ipairs(boards.all()) do
    if locks.passes(board.read, character) then
      table.insert(readable, board)
    end
  end
  return readable
end

-- By number, name or the start of a name. A board that one may not read does not seem to exist.
function boards.find(character, typed)
  local wanted, matches = typed:lower(), {}
  for _, board in ipairs(boards.readable_by(character)) do
    local name = board.name:lower()
    if name == wanted or tostring(board.number) == wanted then
      return board
    elseif wanted ~= "" and name:sub(1, #wanted) == wanted then
      table.insert(matches, board)
    end
  end
  if #matches > 1 then
    holomush.refuse("Several boards start with that. Give the number, from +bblist.")
  end
  return matches[1] or holomush.refuse("There is no such board. +bblist shows them.")
end

function boards.create(name)
  local saved = load()
  if #saved.list >= MAX_BOARDS then
    holomush.refuse(("A game can have at most %d boards."):format(MAX_BOARDS))
  end
  saved.last_board = saved.last_board + 1
  local board = new_board(saved.last_board, name, locks.PLAYERS)
  table.insert(saved.list, board)
  store.set("boards", saved)
  return board
end

local function replace(number, replacement)
  local saved, list = load(), {}
  for _, board in ipairs(saved.list) do
    list[#list + 1] = board.number ~= number and board or replacement
  end
  saved.list = list
  store.set("boards", saved)
end

function boards.save(board)
  replace(board.number, board)
end

function boards.delete(board)
  replace(board.number, nil)
end

return boards
