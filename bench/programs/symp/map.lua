-- The twin of map.symp, on linked pairs: `map.lua 19` doubles its list 19 times.

---@alias Pair {[1]: string|Pair, [2]: Pair?}

---@param items Pair?
---@param done Pair?
---@return Pair?
local function reverse_onto(items, done)
    while items do
        done = { items[1], done }
        items = items[2]
    end
    return done
end

---@param marks integer
---@param items Pair?
---@return Pair?
local function grow(marks, items)
    for _ = 1, marks do
        items = reverse_onto(items, items)
    end
    return items
end

---@param item string
---@return string
local function flip(item)
    return item == "a" and "b" or "a"
end

-- Lua cannot recurse a million deep, so this loops, and links each new pair to the one before.
---@param change fun(item: string): string
---@param items Pair?
---@return Pair?
local function map(change, items)
    local start = { "", nil }
    local last = start
    while items do
        local pair = { change(items[1]), nil }
        last[2] = pair
        last, items = pair, items[2]
    end
    return start[2]
end

print(map(flip, grow(tonumber(arg[1]), { "b", { "a", nil } }))[1])
