-- The twin of map.symbolprose, on linked pairs. Its argument is the list's length in binary.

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

---@param digits string
---@return Pair?
local function build(digits)
    local items = nil
    for digit in digits:gmatch(".") do
        items = reverse_onto(items, items)
        if digit == "1" then
            items = { "a", items }
        end
    end
    return items
end

---@param items Pair?
---@return Pair?
local function box_each(items)
    local backwards = nil
    while items do
        backwards = { { "box", { items[1], nil } }, backwards }
        items = items[2]
    end
    return reverse_onto(backwards, nil)
end

local box = box_each(build(arg[1]))[1]
print(("(%s %s)"):format(box[1], box[2][1]))
