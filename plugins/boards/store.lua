-- Tables in the key-value store.
local store = {}

function store.get(key)
  local value = holomush.kv_get(key)
  return value and json.decode(value)
end

function store.set(key, value)
  local saved, reason = holomush.kv_set(key, json.encode(value))
  if not saved then
    holomush.refuse("That could not be saved, because " .. reason .. ". Please tell a wizard.")
  end
end

-- From 0 to 1.
function store.fullness()
  local usage = holomush.kv_usage()
  return math.max(usage.bytes / usage.max_bytes, usage.keys / usage.max_keys)
end

return store
