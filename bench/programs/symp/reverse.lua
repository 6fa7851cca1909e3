-- The twin of reverse.symp, on linked pairs: `reverse.lua 19` doubles its list 19 times.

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

print(reverse_onto(grow(tonumber(arg[1]), { "b", { "a", nil } }), nil)[1])
