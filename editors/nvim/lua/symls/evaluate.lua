-- Evaluates code, and shows its value at the end of its line until the next edit.
local server = require('symls.server')
local show = require('symls.show')

local M = {}

local namespace = vim.api.nvim_create_namespace('symls.evaluate')

---@param from? integer[] the first character as a mark gives it, or nil for the cursor
---@param to? integer[] the last character
local function evaluate(from, to)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client_or_complain(buffer)
  if not client then
    return
  end
  ---@param row integer from 1
  ---@param column integer in bytes, from 0
  local function position(row, column)
    local line = vim.fn.getline(row)
    local before = line:sub(1, math.min(column, #line))
    local _, pairs_of_units = before:gsub('[\240-\247]', '')
    local units = client.offset_encoding == 'utf-8' and #before or vim.fn.strchars(before) + pairs_of_units
    return { line = row - 1, character = units }
  end
  local start = position(unpack(from or vim.api.nvim_win_get_cursor(0)))
  local range = { start = start, ['end'] = start }
  if to then
    local last_character = vim.fn.matchstr(vim.fn.getline(to[1]):sub(to[2] + 1), '^.')
    range['end'] = position(to[1], to[2] + #last_character)
  end
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  server.execute(buffer, 'symls.evaluate', { range = range }, function(run)
    if tick ~= vim.api.nvim_buf_get_changedtick(buffer) then
      return
    end
    local function clear()
      vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
      return true
    end
    clear()
    local ok = run.status == 'ran' or run.status == 'passed'
    local text = { { ' ' .. run.label, ok and 'SymlsResult' or 'SymlsFailed' } }
    vim.api.nvim_buf_set_extmark(buffer, namespace, run.range['end'].line, 0, { virt_text = text })
    vim.api.nvim_buf_attach(buffer, false, { on_lines = clear })
    if ok and not vim.endswith(run.label, run.output) then
      show.window('result', run.output)
    end
  end)
end

--- Evaluates the last Visual selection.
local function evaluate_selection()
  local from, to = vim.api.nvim_buf_get_mark(0, '<'), vim.api.nvim_buf_get_mark(0, '>')
  evaluate(from, { to[1], math.min(to[2], #vim.fn.getline(to[1])) })
end

function M.at_cursor()
  if vim.fn.mode() == 'n' then
    return evaluate()
  end
  vim.cmd('normal! \27')
  evaluate_selection()
end

---@param call { range: integer, line1: integer, line2: integer }
function M.command(call)
  if call.range == 0 then
    evaluate()
  elseif call.line1 == vim.fn.line("'<") and call.line2 == vim.fn.line("'>") then
    evaluate_selection()
  else
    evaluate({ call.line1, 0 }, { call.line2, #vim.fn.getline(call.line2) })
  end
end

return M
