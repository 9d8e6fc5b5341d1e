holomush.on("say", function(event)
  -- Its own lines come back to it as well.
  if event.actor_kind == "character" then
    holomush.emit(event.stream, "say", { message = holomush.config.prefix .. event.data.message })
  end
end)
