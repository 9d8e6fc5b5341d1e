holomush.command("COMMAND", { help = "Count one more." }, function(ctx)
  local count = tonumber(holomush.kv_get("count") or 0) + 1
  holomush.kv_set("count", count)
  ctx.tell_room(ctx.character.name .. " makes it " .. count .. ".")
end)
