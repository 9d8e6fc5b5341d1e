-- Bulletin boards. The store holds:
--
--   boards                every board, with the numbers of its posts   boards.lua
--   post:<board>:<post>   one post                                     posts.lua
--   swept                 set while no removed post is left behind     posts.lua
--   reader:<character>    what a character has read                    readers.lua
--   left:<board>:<id>     a character who has left a board             readers.lua
--   quiet:<board>:<id>    one who is not told of its posts as they come  readers.lua
--   draft:<character>     a post in progress                           commands/writing.lua
--
-- No command reads every post, so none slows down as the years pass. A handler takes effect whole
-- or not at all, so these keys always agree, and `holomush.refuse` needs no cleaning up.

require("commands.reading")
require("commands.following")
require("commands.writing")
require("commands.managing")
require("commands.expiry")

holomush.on("connect", require("notices").greet)

-- Finishes any removal that a restart cut short. This file runs each time that the plugin wakes.
if not holomush.kv_get("swept") then
  require("posts").sweep()
end
