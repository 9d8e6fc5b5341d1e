---@meta
-- For the Lua Language Server. Generated from src/plugins/api.

---A player's character.
---@class Character
---@field id string Its ULID.
---@field number number The `12` of `#12`.
---@field name string Its name.
---@field location_id string The room that it is in.
---@field role "guest"|"player"|"builder"|"wizard" How far it is trusted.
---@field connected boolean Whether it is in the game now.
---@field muted boolean Whether staff have muted it. If so, show nobody else its words.

---A place. Its stream is `location:` and its id.
---@class Room
---@field id string Its ULID.
---@field number number The `12` of `#12`.
---@field name string Its name.

---An object.
---@class Thing
---@field id string Its ULID.
---@field number number The `12` of `#12`.
---@field name string Its name.
---@field location_id string The room, character or thing holding it.

---A way out of a room.
---@class Exit
---@field id string Its ULID.
---@field number number The `12` of `#12`.
---@field name string Its name.
---@field destination_id? string The room that it leads to.

---How full a plugin's store is.
---@class StoreUsage
---@field keys number The keys in it.
---@field max_keys number The most that it holds.
---@field bytes number The size of its keys and values.
---@field max_bytes number The most that it holds.

---Something that happened.
---@class Event
---@field id string A ULID. Ids sort in the order of the log.
---@field stream string Where it happened, such as `location:` and a room's id.
---@field type string Such as `say`, `pose`, `arrive` or `connect`.
---@field timestamp number Unix time, in milliseconds.
---@field actor_kind "character"|"system"|"plugin"|"object" Who caused it. An `object` is a thing that was made to act.
---@field actor_id string A character's or a thing's id, a plugin's name, or `system`.
---@field payload string Its details, as JSON text.
---@field data table The payload, decoded.

---Who may use a command, and what `help` says of it.
---@class CommandOptions
---@field help? string One sentence.
---@field usage? string[] One line for each form.
---@field details? string More help.
---@field example? string A line to try.
---@field topic? string The heading that `help` lists it under. Default: Plugins.
---@field aliases? string[] Other names.
---@field switches? table<string, string> Each switch, as in `+job/close`, with what it does.
---@field role? "guest"|"player"|"builder"|"wizard" The least role that may use it. Default: guest.
---@field speech? boolean True: the muted may not use it. False: they may. Default: they may, unless it then shows others something.
---@field near? string A trait. The command exists only where the room, or a thing in it or carried, has that trait.
---@field power? string A power that is needed as well as the role, such as `mute` or `boards.manage`. Wizards have them all.

---One use of a command.
---@class CommandCall
---@field command string The command's name, whichever alias was typed.
---@field args string What follows the name, trimmed.
---@field switch? string The full name of the switch, if one was typed.
---@field character Character Who typed it.
---@field near_id? string For a command with `near`: the room or thing that has the trait.
---@field forced_by_id? string For a wrapper: who used `@force`. Then `character` may be a thing, with its owner's role.
---@field step? string For an answer, the step that was given to `ask`.
---@field state? table|string For an answer, the state that was given to `ask`.
---@field reply fun(text: string) Answers the caller.
---@field reply_heading fun(text: string) Shows the caller a heading.
---@field reply_table fun(columns: string[], rows: string[][]) Shows the caller a table, laid out to suit their screen.
---@field refuse fun(text: string) Ends the command, undoes all that it did, and tells the caller why, in up to 4,096 characters. A provided function can refuse too.
---@field proceed fun(args?: string) In a wrapper, has the built-in command run when the wrapper returns.
---@field ask fun(text: string, step: string, state?: table|string, choices?: string[]) Asks a command's caller a question, in place of any that is open. It stays open, across restarts, until it is answered or cancelled.
---@field tell_room fun(text: string) `holomush.tell_room` for the caller's room.

---A file or folder in the plugin's data folder.
---@class FileInfo
---@field name string The last part of its path.
---@field is_folder boolean Whether it is a folder.
---@field size number Its length in bytes, or 0 for a folder.
---@field modified number When it last changed: Unix time, in milliseconds.

---One run of a schedule.
---@class ScheduledRun
---@field name string The schedule's name.
---@field due number When it fell due: Unix time, in milliseconds.

---The time now.
---@class Time
---@field now number Unix time, in milliseconds.
---@field zone string Such as `Europe/Paris`. Never show a player's to others.
---@field in_character? string The date and time in the story, if the game keeps one.

---How a built-in command is wrapped.
---@class WrapOptions
---@field fallback? "proceed"|"refuse" What becomes of the command if the wrapper fails, or takes over 250 ms. Default: proceed.
---@field speech? boolean False: the muted may use it even when the wrapper shows others something.

---What is heard in place of a line by those who fail a lock.
---@class Wording
---@field lock string From `parse_lock`, or written with numbers for names.
---@field text? string The words. Leave it out, and they hear nothing.

---Who hears a line, and how.
---@class SpeakOptions
---@field wordings? Wording[] Up to 8. Each listener but the speaker gets the first whose lock they fail.
---@field channel? string A channel to speak on, in place of the room. Only for the caller, and with no wordings.

---A room, exit, thing or character, as its owner knows it.
---@class Entity
---@field id string Its ULID.
---@field number number The `12` of `#12`.
---@field name string Its name.
---@field kind "room"|"exit"|"thing"|"character" What sort of entity.
---@field owner_id string The character who owns it. A character owns itself.
---@field location_id? string What holds it, unless it is a room.
---@field zone_id? string Its zone, if it is in one.
---@field parent_id? string What it inherits attributes from, if anything.
---@field flags string[] In lower case, without those that only staff see. Respect `dark` and `unfindable` in what you show.
---@field created number When it was made: Unix time, in milliseconds.
---@field role? string A character's role.
---@field connected boolean Whether it is a character who is in the game now.
---@field last_seen? string The last day on which a character was connected, in UTC, as in `2026-01-31`. Absent if it never was.

---Whom a rule stops, and what they are told.
---@class Rule
---@field message? string Why not, in up to 500 characters.
---@field lock? string Those who pass this lock are not stopped. It is from `parse_lock`, or written with numbers for names.

---One call from another plugin.
---@class PluginCall
---@field plugin string The name of the plugin that calls.
---@field args table|string What it passed.
---@field refuse fun(text: string) Ends the command, undoes all that it did, and tells the caller why, in up to 4,096 characters. A provided function can refuse too.

---The rest of a request.
---@class HttpOptions
---@field method? "GET"|"HEAD"|"POST"|"PUT"|"PATCH"|"DELETE" Default: POST with a body, and GET without.
---@field headers? table<string, string> By name.
---@field body? string Text, up to 256 KiB. If it is JSON, so is the default Content-Type.
---@field timeout? number Seconds for the whole exchange, up to 60. Default: 10.

---What came of a request.
---@class HttpResponse
---@field status number Such as 200, or 0 if there is an `error`.
---@field headers table<string, string> By name, in lower case.
---@field body string Read as UTF-8, up to 256 KiB.
---@field error? string Why there is no answer. The request may still have arrived.
---@field state table|string What was given to `http_request`.

json = {}

---@param value any
---@return string
function json.encode(value) end

---@param text string
---@return any
function json.decode(text) end

holomush = { json = json }

---The plugin's settings.
---@type table<string, any>
holomush.config = {}

---Writes a line to the server's log.
---@param level "debug"|"info"|"warn"|"error" How severe it is.
---@param message string The line.
function holomush.log(level, message) end

---Makes a unique id.
---@return string # A ULID.
function holomush.new_request_id() end

---Handles the events of one type, on the manifest's streams. Call it while loading.
---@param type string An event type, or `*` for all.
---@param handler fun(it: Event) What to call.
function holomush.on(type, handler) end

---Adds a command. Call it while loading. Its names must not be reserved, or another installed plugin's.
---@param name string What players type, such as `flip` or `+job`.
---@param options? CommandOptions Its help, aliases, switches and role.
---@param handler fun(it: CommandCall) What to call.
function holomush.command(name, options, handler) end

---Calls a function once, later. Timers end when the plugin stops or restarts.
---@param seconds number How long to wait.
---@param handler fun() What to call.
---@return number # The timer, for `cancel`.
function holomush.after(seconds, handler) end

---Calls a function again and again. Each wait starts when the last call has ended.
---@param seconds number How long to wait: at least 0.1.
---@param handler fun() What to call.
---@return number # The timer, for `cancel`.
function holomush.every(seconds, handler) end

---Stops a timer, if it is still set.
---@param timer number The timer, for `cancel`.
function holomush.cancel(timer) end

---Calls a function at set times, in the game's time zone. Call it while loading. If times are missed while the game is down, it runs once when the game is back.
---Needs `time.schedule`.
---@param name string What the game remembers its last run by, such as `nightly`.
---@param cron string Minute, hour, day, month and weekday, as in `30 4 * * mon-fri`, or a word such as `@daily`.
---@param handler fun(it: ScheduledRun) What to call.
function holomush.schedule(name, cron, handler) end

---Gives the time, a time zone, and the time in the story.
---@param character_id? string Whose time zone to use, which needs `world.read.character`. Default: the game's.
---@return Time # The time.
function holomush.get_time(character_id) end

---Writes a time for someone to read, as in `Sat 5 Jan 2030 20:00 UTC+1`.
---@param time number Unix time, in milliseconds.
---@param character_id? string Whose time zone to use, which needs `world.read.character`. Default: the game's.
---@return string # The time in their zone.
function holomush.format_time(time, character_id) end

---Reads a time as someone typed it, such as `Saturday 8pm`, `5 Jan 20:00`, `2030-01-05 20:00 UTC` or `in 2h`.
---@param text string What they typed.
---@param character_id? string Whose time zone to use, which needs `world.read.character`. Default: the game's.
---@return number? # Unix time, in milliseconds. It may be in the past.
---@return string? # The reason, if the text is no time, or is one that their clocks skip.
function holomush.parse_time(text, character_id) end

---Answers the caller.
---@param text string Text, in which `%r` starts a line and `%xr` and the like colour it.
function holomush.reply(text) end

---Shows the caller a heading.
---@param text string Text, in which `%r` starts a line and `%xr` and the like colour it.
function holomush.reply_heading(text) end

---Shows the caller a table, laid out to suit their screen.
---@param columns string[] The columns' titles.
---@param rows string[][] Each row's cells.
function holomush.reply_table(columns, rows) end

---Ends the command, undoes all that it did, and tells the caller why, in up to 4,096 characters. A provided function can refuse too.
---@param text string Text, in which `%r` starts a line and `%xr` and the like colour it.
function holomush.refuse(text) end

---In a wrapper, has the built-in command run when the wrapper returns.
---@param args? string What follows the command's name. Default: `args` as it came.
function holomush.proceed(args) end

---Runs a function in place of a built-in command, which follows only if the function calls `proceed`. Call it while loading.
---Needs `wrap.<privacy>`.
---@param name string The command's name, such as `say`. Its aliases are wrapped too.
---@param options? WrapOptions What happens if the function does not answer.
---@param handler fun(it: CommandCall) What to call.
function holomush.wrap(name, options, handler) end

---Asks a command's caller a question, in place of any that is open. It stays open, across restarts, until it is answered or cancelled.
---Needs `ui.ask`.
---@param text string Up to 4000 characters, with codes as in `reply`.
---@param step string The name, given to `on_answer`, of what hears the answer.
---@param state? table|string What the step needs to know, up to 16 KiB.
---@param choices? string[] The only answers, up to 24. Browsers show them as buttons.
function holomush.ask(text, step, state, choices) end

---Handles the answers to questions, like a command whose `args` is the answer. Call it while loading. If it refuses or fails, the question stays open.
---Needs `ui.ask`.
---@param step string What `ask` calls it.
---@param handler fun(it: CommandCall) What to call.
function holomush.on_answer(step, handler) end

---Adds an event, with the plugin as its actor.
---Needs `events.emit.<prefix>`.
---@param stream string Such as `event.stream`, `location:#0` or `channel:Public`. Its prefix is the part before the colon.
---@param type string `say`, `pose`, `emit` or `system`, which players see, or your own.
---@param payload? table|string Its details. Players are shown its `message`.
---@param except_ids? string[] The ids or numbers of characters who do not hear it, now or in `recall`.
function holomush.emit(stream, type, payload, except_ids) end

---Shows text to one character. One who is away sees it on returning.
---Needs `events.emit.character`.
---@param character_id string A character's id.
---@param text string Text, in which `%r` starts a line and `%xr` and the like colour it.
function holomush.tell(character_id, text) end

---Shows text to everyone in a room.
---Needs `events.emit.location`.
---@param room_id string A room's id.
---@param text string Text, in which `%r` starts a line and `%xr` and the like colour it.
function holomush.tell_room(room_id, text) end

---Speaks as the command's caller, or as a thing that the plugin made or has given a trait. `nospoof` names the plugin. If the caller is declined, the command is refused too.
---Needs `speak.<speaker>`.
---@param id string The caller's id, or the thing's.
---@param type "say"|"pose"|"semipose"|"emit"|"ooc" The command that it is like.
---@param text string The words, with `%` codes as a player would type them.
---@param options? SpeakOptions Other wordings, or a channel.
---@return boolean? # True.
---@return string? # The reason, if the speaker has gone, has no words, or is stopped by a mute, a lock or a rule.
function holomush.speak(id, type, text, options) end

---Shows a line by someone outside the game, as in `Ann (via bridge) says, "Hi"`.
---Needs `events.emit.<prefix>`.
---@param stream string A room's or a channel's, such as `location:#0` or `channel:Public`.
---@param name string The speaker's name. It is cut at 40 characters, and loses any brackets.
---@param type "say"|"pose" The command that it is like.
---@param text string The words, with `%` codes as a player would type them.
---@return boolean? # True.
---@return string? # The reason, if the name or the text is blank.
function holomush.speak_outside(stream, name, type, text) end

---Reads from the plugin's own durable store.
---Needs `kv.read`.
---@param key string The key.
---@return string? # The value, if there is one.
function holomush.kv_get(key) end

---Stores text. To store a table, encode it as JSON.
---Needs `kv.write`.
---@param key string The key.
---@param value string The value.
---@return boolean? # True.
---@return string? # The reason, if the key or value is too long, or the store is full.
function holomush.kv_set(key, value) end

---Removes a key.
---Needs `kv.write`.
---@param key string The key.
---@return boolean # True.
function holomush.kv_delete(key) end

---Lists keys in order, up to 1000 at a time.
---Needs `kv.read`.
---@param prefix? string What they start with.
---@param after? string The last key of the list before, to get the next.
---@return string[] # The keys.
function holomush.kv_list(prefix, after) end

---Says how full the store is, so that a plugin can warn the staff in time.
---Needs `kv.read`.
---@return StoreUsage # What it holds, and what it can.
function holomush.kv_usage() end

---Looks up a room.
---Needs `world.read.location`.
---@param id string Its id, or its number as in `#0`.
---@return Room? # The room, if there is one.
function holomush.get_room(id) end

---Looks up a character.
---Needs `world.read.character`.
---@param id string Its id, or its number as in `#1`.
---@return Character? # The character, if there is one.
function holomush.get_character(id) end

---Looks up a thing.
---Needs `world.read.object`.
---@param id string Its id, or its number as in `#7`.
---@return Thing? # The thing, if there is one.
function holomush.get_thing(id) end

---Finds a character by its whole name, or a connected one by the start of its name.
---Needs `world.read.character`.
---@param name string The name.
---@return Character? # The character.
---@return string? # The reason, if nobody has that name, or several do.
function holomush.find_character(name) end

---Lists the connected characters.
---Needs `world.read.character`.
---@param room_id? string Only those in this room.
---@param lock? string Only those who pass this lock, from `parse_lock`.
---@return Character[] # The characters.
function holomush.list_characters(room_id, lock) end

---Lists those who `ignore` a character, so that a plugin can keep its words from them.
---Needs `world.read.character`.
---@param character_id string A character's id.
---@return string[] # Their ids.
function holomush.list_ignorers(character_id) end

---Lists what a room, character or thing holds.
---Needs `world.read.object`.
---@param holder_id string The holder's id.
---@return Thing[] # The things.
function holomush.list_things(holder_id) end

---Lists the ways out of a room.
---Needs `world.read.location`.
---@param room_id string A room's id.
---@return Exit[] # The exits.
function holomush.list_exits(room_id) end

---Reads an attribute.
---Needs `world.read.<kind>`.
---@param id string The id of a room, exit, thing or character.
---@param name string The attribute's name, in any case. `DESCRIBE` is what `look` shows.
---@return string? # Its value, if it is set.
---@return string? # The reason, if nothing has that id.
function holomush.get_attribute(id, name) end

---Looks up anything, with its flags, owner and zone.
---Needs `world.read.<kind>`.
---@param id string The id of a room, exit, thing or character.
---@return Entity? # The entity, if there is one.
function holomush.get_entity(id) end

---Lists all entities of a kind in order of number, up to 500 at a time. Characters need not be connected.
---Needs `world.read.<kind>`.
---@param kind "room"|"exit"|"thing"|"character" What sort of entity.
---@param after? number The last number of the list before, to get the next.
---@param owner_id? string Only those that this character owns.
---@param zone_id? string Only those in this zone.
---@return Entity[] # The entities, which are none after the last page.
function holomush.list_entities(kind, after, owner_id, zone_id) end

---Lists the names that `get_attribute` can read, inherited ones too, in order and up to 500 at a time.
---Needs `world.read.<kind>`.
---@param id string The id of a room, exit, thing or character.
---@param prefix? string What they start with, in any case.
---@param after? string The last name of the list before, to get the next.
---@return string[]? # The names, in upper case.
---@return string? # The reason, if nothing has that id.
function holomush.list_attributes(id, prefix, after) end

---Sets or clears an attribute.
---Needs `world.write.<kind>`.
---@param id string The id of a room, exit, thing or character.
---@param name string The attribute's name, in any case. `DESCRIBE` is what `look` shows.
---@param value? string Leave it out to clear it.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, or the name or value is unfit.
function holomush.set_attribute(id, name, value) end

---Changes a name.
---Needs `world.write.<kind>`.
---@param id string The id of a room, exit, thing or character.
---@param name string The name.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, or the name is unfit or taken.
function holomush.rename(id, name) end

---Moves a character to a room, or a thing to any holder. Locks do not apply.
---Needs `world.write.<kind>`.
---@param id string What to move.
---@param to_id string Where to.
---@return boolean? # True.
---@return string? # The reason, if either is missing, or it cannot go there.
function holomush.move(id, to_id) end

---Makes a room.
---Needs `world.write.location`.
---@param name string The name.
---@return string? # Its id.
---@return string? # The reason, if the name is unfit, or the plugin has made too much.
function holomush.create_room(name) end

---Makes a one-way exit.
---Needs `world.write.location`.
---@param name string The name.
---@param from_id string The room that it is in.
---@param to_id string The room that it leads to.
---@return string? # Its id.
---@return string? # The reason, if a room is missing, the name is unfit, or the plugin has made too much.
function holomush.create_exit(name, from_id, to_id) end

---Makes a thing.
---Needs `world.write.object`.
---@param name string The name.
---@param holder_id string The room, character or thing to hold it.
---@return string? # Its id.
---@return string? # The reason, if the holder is missing, the name is unfit, or the plugin has made too much.
function holomush.create_thing(name, holder_id) end

---Destroys a room, exit or thing.
---Needs `world.write.<kind>`.
---@param id string Its id.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, or it cannot be destroyed.
function holomush.destroy(id) end

---Sets or clears a trait: text on an entity that only the plugin in its name can change.
---Needs `traits.write`.
---@param id string The id of a room, exit, thing or character.
---@param name string A plugin's name, a dot and a key, as in `bank.coins`, in any case.
---@param value? string Up to 4096 bytes. Leave it out to clear the trait.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, the value is too long, or the plugin has too many traits.
function holomush.set_trait(id, name, value) end

---Reads a trait of any plugin's.
---Needs `traits.read`.
---@param id string The id of a room, exit, thing or character.
---@param name string A plugin's name, a dot and a key, as in `bank.coins`, in any case.
---@return string? # Its value, if it is set.
function holomush.get_trait(id, name) end

---Reads an entity's traits whose names start alike.
---Needs `traits.read`.
---@param id string The id of a room, exit, thing or character.
---@param prefix string A plugin's name and a dot, and perhaps more.
---@return table<string, string> # The values, by full name.
function holomush.list_traits(id, prefix) end

---Lists the entities that have a trait, in order of id, up to 1000 at a time.
---Needs `traits.read`.
---@param name string A plugin's name, a dot and a key, as in `bank.coins`, in any case.
---@param value? string Only those where it has exactly this value.
---@param after? string The last id of the list before, to get the next.
---@return string[] # Their ids.
function holomush.find_by_trait(name, value, after) end

---Reads a lock as a player typed it, such as `*Bob|flag^builder`.
---Needs `world.read.character`.
---@param text string The lock, in the language of `help locks`.
---@param author_id string The character who typed it. Names mean what they do to it.
---@return string? # The lock to store. It has numbers for names, as in `#4 | flag^builder`.
---@return string? # The reason, if the lock cannot be understood, or the author or a key cannot be found.
function holomush.parse_lock(text, author_id) end

---Tests a character against a lock. Wizards get no favours.
---Needs `world.read.character`.
---@param lock string A lock from `parse_lock`. One that is not is an error.
---@param character_id string A character's id.
---@return boolean # Whether there is such a character, and it passes.
function holomush.passes_lock(lock, character_id) end

---Writes a lock for people to read.
---Needs `world.read.character`.
---@param lock string A lock from `parse_lock`. One that is not is an error.
---@return string # The lock, with its characters' present names.
function holomush.show_lock(lock) end

---Asks whether a character has a power, by a grant or through a role. Wizards have them all.
---Needs `world.read.character`.
---@param character_id string A character's id.
---@param power string Such as `mute`, or a plugin's, such as `boards.manage`.
---@return boolean # Whether there is such a character, and it has the power.
function holomush.has_power(character_id, power) end

---Stops an action by a character or thing, in a room, or with a thing. It replaces the plugin's last rule for that action there.
---Needs `rules.write`.
---@param id string The id of a character, room or thing.
---@param action "move"|"speak"|"take"|"drop"|"give"|"use" What the rule stops.
---@param rule? Rule Its message and lock.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, or the plugin has too many rules.
function holomush.restrict(id, action, rule) end

---Lifts one of the plugin's own rules, if it is there.
---Needs `rules.write`.
---@param id string The id of a room, exit, thing or character.
---@param action "move"|"speak"|"take"|"drop"|"give"|"use" What the rule stops.
---@return boolean # True.
function holomush.unrestrict(id, action) end

---Sets or clears one of the locks that `@lock` sets. Its owner can change it, and it outlasts the plugin.
---Needs `world.write.<kind>`.
---@param id string The id of a room, exit, thing or character.
---@param lock_type string `basic`, `enter`, or another of `@lock`'s switches.
---@param lock? string It is from `parse_lock`, or written with numbers for names. Leave it out to unlock.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, or there is no such type of lock.
function holomush.set_lock(id, lock_type, lock) end

---Adds text to `look`, after the description. A zone's sections show in all of its rooms.
---Needs `ui.look`.
---@param id string The id of a room, exit, thing or character.
---@param key string Which of the plugin's sections: up to 64 letters, digits and `_ . -`.
---@param text? string Up to 2000 characters, with `%` codes. Leave it out to remove the section.
---@return boolean? # True.
---@return string? # The reason, if nothing has that id, the text is too long, or the plugin has too many sections.
function holomush.set_look_section(id, key, text) end

---Shows a connected character a live panel, in place of the plugin's last.
---Needs `ui.panel`.
---@param character_id string A character's id.
---@param panel table|string A `title`, and `items` that are each a text, list, bar or button. The plugin guide has their fields.
function holomush.set_panel(character_id, panel) end

---Takes the plugin's panel away from a character.
---Needs `ui.panel`.
---@param character_id string A character's id.
function holomush.clear_panel(character_id) end

---Keeps a player's text from being read as codes when it is put in a reply or a `tell`.
---@param text string Any text.
---@return string # Text that is shown exactly as the original was typed.
function holomush.escape(text) end

---Offers a function to other plugins. Call it while loading. The function returns its result, or calls `refuse`.
---Needs `plugins.provide`.
---@param name string Such as `charge`, which others call as `bank.charge`.
---@param handler fun(it: PluginCall) What to call.
function holomush.provide(name, handler) end

---Runs a function of a plugin that the manifest `requires`. What both write takes effect together, or not at all.
---Needs `plugins.call`.
---@param name string The plugin's name, a dot and the function's, as in `bank.charge`.
---@param args? table|string What to pass.
---@return table|string? # What the function returned, or true if that was nothing.
---@return string? # The reason, if the function refuses.
function holomush.call(name, args) end

---Gives a provided function's result. Lua and the SDKs call it with what the function returns.
---Needs `plugins.provide`.
---@param value string Any value, as JSON text.
function holomush.set_result(value) end

---Sends a request to one of the manifest's `hosts`, once this handler has taken effect. Requests with the same `handler` go one at a time, in order.
---Needs `http.request`.
---@param handler string The name, given to `on_http_response`, of what hears the answer.
---@param url string An `https:` or `http:` address.
---@param options? HttpOptions Its method, headers, body and time limit.
---@param state? table|string What the handler needs to know, up to 16 KiB.
---@return boolean? # True.
---@return string? # The reason, if too many of the plugin's requests are unanswered.
function holomush.http_request(handler, url, options, state) end

---Handles the answers to requests. Call it while loading. Each request gets exactly one.
---Needs `http.request`.
---@param name string What `http_request` calls it.
---@param handler fun(it: HttpResponse) What to call.
function holomush.on_http_response(name, handler) end

---Sends a character mail, under the plugin's name.
---Needs `mail.send`.
---@param character_id string Who gets it.
---@param subject string One line, which is cut at 80 characters.
---@param body string Up to 32 KiB, with codes as in `tell`.
---@return boolean? # True.
---@return string? # The reason, if the character is missing or a guest, or has no room for more from the plugin.
function holomush.send_mail(character_id, subject, body) end

---Adds a topic to `help`. Call it while loading. A command or a built-in guide with the same name comes first.
---Needs `help.write`.
---@param name string What follows `help`: up to 40 letters, digits, spaces and hyphens.
---@param text string Up to 16000 characters, with codes as in `tell`.
function holomush.help_topic(name, text) end

---Records a staff action in the game's audit log, under the plugin's name.
---Needs `audit.write`.
---@param action string What was done, in a word. It is cut at 100 characters.
---@param target? string The name of whom or what it was done to. It is cut at 100 characters.
---@param detail? string Anything more, such as who asked for it. It is cut at 4,000 characters.
function holomush.audit(action, target, detail) end

---Reads a file, or part of one: up to 256 KiB at a time.
---Needs `files.read`.
---@param path string A path in the plugin's data folder, such as `logs/today.txt`.
---@param offset? number How many bytes to skip. Default: 0.
---@param length? number The most bytes to read. Default: all the rest.
---@return string? # The bytes, which are none at the end of the file.
---@return string? # The reason, if there is no such file, or that would be over 256 KiB.
function holomush.file_read(path, offset, length) end

---Replaces a file whole, or adds to it, and makes any missing folders. A handler that fails does not undo it.
---Needs `files.write`.
---@param path string A path in the plugin's data folder, such as `logs/today.txt`.
---@param data string Any bytes, up to 256 KiB.
---@param append? boolean Add to the end of the file.
---@return boolean? # True.
---@return string? # The reason, if the data is too long, the data folder is full, or a folder has that path.
function holomush.file_write(path, data, append) end

---Lists a folder, in order of name.
---Needs `files.read`.
---@param path? string The folder. Default: the data folder itself.
---@return FileInfo[]? # Its files and folders.
---@return string? # The reason, if there is no such folder.
function holomush.file_list(path) end

---Looks up a file or folder.
---Needs `files.read`.
---@param path string A path in the plugin's data folder, such as `logs/today.txt`.
---@return FileInfo? # Its details, if there is one.
function holomush.file_stat(path) end

---Moves a file, in place of any that has the new path.
---Needs `files.write`.
---@param path string A path in the plugin's data folder, such as `logs/today.txt`.
---@param new_path string Where to. Missing folders are made.
---@return boolean? # True.
---@return string? # The reason, if there is no such file, the data folder is full, or a folder has the new path.
function holomush.file_rename(path, new_path) end

---Removes a file or an empty folder, if it is there.
---Needs `files.write`.
---@param path string A path in the plugin's data folder, such as `logs/today.txt`.
---@return boolean? # True.
---@return string? # The reason, if the folder is not empty.
function holomush.file_remove(path) end

---Makes an empty file that goes when the plugin stops or restarts. Rename it to keep it.
---Needs `files.write`.
---@return string? # Its path.
---@return string? # The reason, if the data folder is full.
function holomush.file_temp() end
