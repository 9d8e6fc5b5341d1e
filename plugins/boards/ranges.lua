-- A set of whole numbers, as a sorted list of ranges: { { 1, 40 }, { 42, 90 } }. It stays small
-- however many posts there are. No function changes the sets that it is given.
local ranges = {}

function ranges.count(set)
  local count = 0
  for _, range in ipairs(set) do
    count = count + range[2] - range[1] + 1
  end
  return count
end

function ranges.has(set, number)
  local low, high = 1, #set
  while low <= high do
    local middle = math.floor((low + high) / 2)
    if number < set[middle][1] then
      high = middle - 1
    elseif number > set[middle][2] then
      low = middle + 1
    else
      return true
    end
  end
  return false
end

-- What is in `set` and not in `other`.
function ranges.without(set, other)
  local result, at = {}, 1
  for _, range in ipairs(set) do
    local first, last = range[1], range[2]
    while other[at] and other[at][1] <= last do
      if other[at][1] > first then
        result[#result + 1] = { first, other[at][1] - 1 }
      end
      first = math.max(first, other[at][2] + 1)
      if first > last then
        break
      end
      at = at + 1
    end
    if first <= last then
      result[#result + 1] = { first, last }
    end
  end
  return result
end

function ranges.with(set, number)
  local all = { { 1, math.max(number, #set > 0 and set[#set][2] or 0) } }
  local gaps = ranges.without(ranges.without(all, set), { { number, number } })
  return ranges.without(all, gaps)
end

-- Lists up to `limit` numbers, from the lowest up.
function ranges.lowest(set, limit)
  local numbers = {}
  for _, range in ipairs(set) do
    for number = range[1], math.min(range[2], range[1] + limit - #numbers - 1) do
      numbers[#numbers + 1] = number
    end
  end
  return numbers
end

-- Lists up to `limit` numbers, from the highest down.
function ranges.highest(set, limit)
  local numbers = {}
  for at = #set, 1, -1 do
    local first, last = set[at][1], set[at][2]
    for number = last, math.max(first, last - limit + #numbers + 1), -1 do
      numbers[#numbers + 1] = number
    end
  end
  return numbers
end

return ranges
