-- Indentation for the languages of lists. Symploke has Neovim's own, for Lisp.
local M = {}

function M.set_up()
  if not (vim.b.did_indent or vim.bo.lisp) then
    vim.b.did_indent, vim.b.undo_indent = 1, 'setlocal indentexpr< indentkeys<'
    vim.bo.indentexpr, vim.bo.indentkeys = "v:lua.require'symls.indent'.width()", 'o,O,0),!^F'
  end
end

--- Returns the comment or quoted text that a byte is in, if the parser is there to tell.
---@param line integer from 1
---@param column integer from 1
---@return userdata? node
local function text_at(line, column)
  local highlighter = require('vim.treesitter.highlighter').active[vim.api.nvim_get_current_buf()]
  local node = highlighter and highlighter.tree:parse()[1]:root():named_descendant_for_range(line - 1, column - 1, line - 1, column)
  return node and vim.tbl_contains({ 'comment', 'quoted_atom', 'string' }, node:type()) and node or nil
end

---@return boolean
function M.cursor_is_in_text()
  return text_at(vim.fn.line('.'), vim.fn.col('.')) ~= nil
end

--- The 'indentexpr': one step further in than the line that opens the list.
---@return integer
function M.width()
  local line = vim.v.lnum
  local text = text_at(line, 1)
  if text and text:start() < line - 1 then
    return -1 -- the indentation inside a fence is part of its value
  end
  -- A closer that Enter has pushed down is about to have something typed before it.
  local closer = vim.fn.getline(line):match('^%s*()%)')
  local closes = closer and not (vim.fn.mode() == 'i' and vim.fn.col('.') <= closer)
  vim.fn.cursor(line, 1)
  local opener = vim.fn.searchpair('(', '', ')', 'bnW', "v:lua.require'symls.indent'.cursor_is_in_text()", 0, 500)
  if opener <= 0 then
    return 0
  end
  return vim.fn.indent(opener) + (closes and 0 or vim.fn.shiftwidth())
end

return M
