-- The twin of tak.symploke: `tak.lua 30 20 11` gives what `(tak 30 20 11)` does.

---@param x integer
---@param y integer
---@param z integer
---@return integer
local function tak(x, y, z)
    if y < x then
        return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
    end
    return z
end

print(tak(tonumber(arg[1]), tonumber(arg[2]), tonumber(arg[3])))
