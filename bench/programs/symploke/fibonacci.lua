-- The twin of fibonacci.symploke: `fibonacci.lua 35` gives what `(fibonacci 35)` does.

---@param n integer
---@return integer
local function fibonacci(n)
    if n < 2 then
        return n
    end
    return fibonacci(n - 1) + fibonacci(n - 2)
end

print(fibonacci(tonumber(arg[1])))
