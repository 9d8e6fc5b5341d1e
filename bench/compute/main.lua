holomush.on("say", function(event)
  if event.actor_kind == "plugin" then return end
  local hash = #event.data.message
  for i = 1, 5000 do
    hash = (hash * 31 + i) % 1000003
  end
  local payload = { message = "Echo: " .. event.data.message, hash = hash }
  return { { stream = event.stream, type = "say", payload = payload } }
end)
