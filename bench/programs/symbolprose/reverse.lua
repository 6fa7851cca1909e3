-- The twin of reverse.symbolprose, on linked pairs. Its argument is the list's length in binary.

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

print(reverse_onto(build(arg[1]), nil)[1])
