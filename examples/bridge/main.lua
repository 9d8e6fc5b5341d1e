local config = holomush.config
local STREAM = "channel:" .. config.channel:lower()
local URL = "https://discord.com/api/v10/channels/" .. config.discord_channel .. "/messages"
local HEADERS = {
  Authorization = "Bot " .. config.token,
  ["User-Agent"] = "DiscordBot (holomush, 1.0.0)",
}

local function succeeded(response)
  if response.status ~= 200 then
    holomush.log("warn", "Discord failed: " .. (response.error or response.status))
  end
  return response.status == 200
end

local function post(event)
  -- What came from Discord has no character as its actor, and so is not sent back.
  if event.stream ~= STREAM or event.actor_kind ~= "character" then
    return
  end
  local said = event.data
  local joint = event.type == "say" and ": " or said.no_space and "" or " "
  local body = json.encode({
    content = said.character_name .. joint .. said.message,
    -- An empty list, which {} is not, so that nobody can ping @everyone from the game.
    allowed_mentions = { parse = json.decode("[]") },
  })
  holomush.http_request("posted", URL, { headers = HEADERS, body = body })
end

holomush.on("say", post)
holomush.on("pose", post)
holomush.on_http_response("posted", succeeded)

holomush.every(5, function()
  local last = holomush.kv_get("last")
  local query = last and "?after=" .. last or "?limit=1"
  holomush.http_request("fetched", URL .. query, { headers = HEADERS, timeout = 4 }, { after = last })
end)

holomush.on_http_response("fetched", function(response)
  local last = holomush.kv_get("last")
  -- On a busy machine, two requests can be for the same messages. Only the first counts.
  if not succeeded(response) or response.state.after ~= last then
    return
  end
  local messages = json.decode(response.body) -- The newest is first.
  holomush.kv_set("last", messages[1] and messages[1].id or last or "0")
  -- The first answer only shows where to start.
  for i = last and #messages or 0, 1, -1 do
    local author, text = messages[i].author, messages[i].content
    if not author.bot and text ~= "" then
      holomush.speak_outside(STREAM, author.username, "say", holomush.escape(text))
    end
  end
end)
