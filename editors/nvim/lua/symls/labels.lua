-- Keeps Symlah's labels at the margin, and its statements in one column, while they are typed.
local server = require('symls.server')

local M = {}

--- How many milliseconds typing may wait for the server.
local timeout = 2000

function M.set_up()
  if vim.b.did_indent then
    return
  end
  vim.bo.indentexpr, vim.bo.indentkeys = "v:lua.require'symls.labels'.width()", 'o,O,!^F'
  vim.b.did_indent = 1
  vim.b.undo_indent = "setlocal indentexpr< indentkeys< | execute 'autocmd! symls.labels * <buffer>'"
  local group = vim.api.nvim_create_augroup('symls.labels', { clear = false })
  vim.api.nvim_create_autocmd('InsertCharPre', {
    group = group,
    buffer = 0,
    callback = function()
      -- The text cannot be changed here. Keys put at the front of the queue run after this one and before the next.
      if vim.v.char == '<' or vim.v.char == '>' then
        local align = vim.api.nvim_replace_termcodes("<Cmd>lua require('symls.labels').align()<CR>", true, true, true)
        vim.api.nvim_feedkeys(align, 'in', false)
      end
    end,
  })
end

--- The 'indentexpr'. A new line starts at the margin, where a label would, and a "<" goes under the one above.
---@return integer
function M.width()
  local start = vim.fn.getline(vim.v.lnum):match('^%s*(.?)')
  if start == '#' then
    return -1
  elseif start ~= '<' then
    return 0
  end
  for line = vim.v.lnum - 1, 1, -1 do
    local label = vim.fn.getline(line):match('^([^#<]*)<')
    if label then
      return vim.fn.strdisplaywidth(label)
    end
  end
  return -1
end

--- Applies the server's edits for the bracket before the cursor. They move other lines too if a label has outgrown its
--- column.
function M.align()
  local client = server.clients(0)[1]
  if not client then
    return
  end
  local buffer, line, column = vim.api.nvim_get_current_buf(), vim.fn.line('.'), vim.fn.col('.') - 1
  local text = vim.fn.getline(line)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  params.ch, params.options = text:sub(column, column), vim.lsp.util.make_formatting_params().options
  local response = server.call(client, 'request_sync', 'textDocument/onTypeFormatting', params, timeout, buffer)
  if response and response.result and response.result[1] then
    vim.lsp.util.apply_text_edits(response.result, buffer, client.offset_encoding)
    -- The edits are all to the left of the cursor.
    vim.api.nvim_win_set_cursor(0, { line, column + #vim.fn.getline(line) - #text })
  end
end

return M
