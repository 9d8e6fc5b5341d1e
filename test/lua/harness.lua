-- Runs each chunk and prints a line that describes its results or its error, in plain ASCII.
local function show(value)
  local kind = type(value)
  if kind == "string" then
    return '"' .. value:gsub("[^ -~]", function(c) return "\\" .. c:byte() end) .. '"'
  elseif kind == "number" then
    return value ~= value and "nan" or ("%.17g"):format(value)
  end
  return (kind == "nil" or kind == "boolean") and tostring(value) or kind
end

local function report(...)
  local parts = {}
  for i = 1, select("#", ...) do parts[i] = show((select(i, ...))) end
  print(table.concat(parts, " "))
end

local function run(cases)
  for _, source in ipairs(cases) do
    local chunk, problem = loadstring(source, "@case.lua")
    if chunk then
      report(pcall(setfenv(chunk, setmetatable({}, { __index = _G }))))
    else
      report(problem)
    end
  end
end
