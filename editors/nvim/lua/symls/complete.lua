-- The 'omnifunc' before Neovim 0.11. The built-in one takes a completion to start where the keyword under the cursor
-- does, and so drops those that add an escape or finish a dotted name.
local server = require('symls.server')

local M = {}

---@type table[] what the first call has found, for the second
local matches = {}

---@param finds_start 0|1
---@return integer|table[]
function M.omnifunc(finds_start)
  if finds_start == 0 then
    return matches
  end
  local client = server.clients(0)[1]
  local position = client and vim.lsp.util.make_position_params(0, client.offset_encoding)
  local list = client and server.ask(client, 'textDocument/completion', position)
  if not (list and list.items and list.items[1]) then
    return -3
  end
  matches = vim.tbl_map(function(item)
    local info = type(item.documentation) == 'table' and item.documentation.value or item.documentation
    return { word = item.textEdit.newText, abbr = item.label, menu = item.detail, info = info, dup = 1 }
  end, list.items)
  local start = list.items[1].textEdit.range.start.character
  return client.offset_encoding == 'utf-8' and start or vim.str_byteindex(vim.api.nvim_get_current_line(), start, true)
end

return M
