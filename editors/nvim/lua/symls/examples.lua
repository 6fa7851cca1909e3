-- Finds a buffer's examples, and what the user means to run.
local server = require('symls.server')

local M = {}

---@class symls.Example
---@field index integer from 0
---@field input string
---@field range { start: { line: integer }, ['end']: { line: integer } }

---@alias symls.Subject { index?: integer, input?: string }

---@param buffer integer
---@param use fun(examples: symls.Example[])
function M.list(buffer, use)
  server.execute(buffer, 'symls.examples', {}, function(answer)
    for number, example in ipairs(answer.examples) do
      example.index = number - 1
    end
    use(answer.examples)
  end)
end

---@param example symls.Example
---@return string
function M.name(example)
  local input = vim.trim(example.input):gsub('%s+', ' ')
  return input == '' and 'no input' or input
end

--- Finds the examples on the cursor's line, and lets the user choose among several.
---@param use fun(example: symls.Example)
---@param otherwise fun()
function M.at_cursor(use, otherwise)
  local line = vim.fn.line('.') - 1
  M.list(vim.api.nvim_get_current_buf(), function(examples)
    local here = vim.tbl_filter(function(example)
      return example.range.start.line <= line and line <= example.range['end'].line
    end, examples)
    if #here == 0 then
      otherwise()
    elseif #here == 1 then
      use(here[1])
    else
      vim.ui.select(here, { prompt = 'Example:', format_item = M.name }, function(example)
        return example and use(example)
      end)
    end
  end)
end

--- Finds what to run: what is given, or else the example at the cursor, or else what the user types.
---@param given? symls.Subject
---@param use fun(subject: symls.Subject)
function M.choose(given, use)
  if given then
    return use(given)
  end
  local buffer = vim.api.nvim_get_current_buf()
  M.at_cursor(function(example)
    use({ index = example.index, input = example.input })
  end, function()
    vim.ui.input({ prompt = 'Input: ', default = vim.b[buffer].symls_input }, function(typed)
      if typed then
        vim.b[buffer].symls_input = typed
        use({ input = typed })
      end
    end)
  end)
end

return M
