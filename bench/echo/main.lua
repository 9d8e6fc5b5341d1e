holomush.on("say", function(event)
  if event.actor_kind == "plugin" then return end
  local payload = { message = "Echo: " .. event.data.message }
  return { { stream = event.stream, type = "say", payload = payload } }
end)
