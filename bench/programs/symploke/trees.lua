-- The twin of trees.symploke: `trees.lua 15` gives what `(trees 15)` does.

---@alias Tree {[1]: Tree|false, [2]: Tree|false}

---@param depth integer
---@return Tree
local function build(depth)
    if depth == 0 then
        return { false, false }
    end
    return { build(depth - 1), build(depth - 1) }
end

---@param tree Tree
---@return integer
local function count(tree)
    if not tree[1] then
        return 1
    end
    return 1 + (count(tree[1]) + count(tree[2]))
end

---@param deepest integer
---@return integer
local function trees(deepest)
    local lasting = build(deepest)
    local total = 0
    for depth = 4, deepest, 2 do
        for _ = 1, 2 ^ (4 + deepest - depth) do
            total = total + count(build(depth))
        end
    end
    return total + count(lasting)
end

print(trees(tonumber(arg[1])))
