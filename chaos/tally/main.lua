holomush.on("say", function(event)
  local count = tonumber(holomush.kv_get("count") or 0) + 1
  holomush.kv_set("count", tostring(count))
  holomush.emit(event.stream, "emit", { message = "answer " .. count .. " to " .. event.data.message })
end)
