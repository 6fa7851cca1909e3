-- Indentation for the languages of lists. Symploke has Neovim's own, for Lisp.
local M = {}

--- How many milliseconds the search for an opener may take.
local search_timeout = 500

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
  if not highlighter then
    return nil
  end
  local root = highlighter.tree:parse()[1]:root()
  local node = root:named_descendant_for_range(line - 1, column - 1, line - 1, column)
  return node and vim.tbl_contains({ 'comment', 'quoted_atom', 'string' }, node:type()) and node or nil
end

---@return boolean
function M.cursor_is_in_text()
  return text_at(vim.fn.line('.'), vim.fn.col('.')) ~= nil
end

--- Returns the line and column of the opener of the list that a line starts in, or zeros.
---@param line integer
---@return integer line, integer column both from 1
local function opener_of(line)
  vim.fn.cursor(line, 1)
  local skip = "v:lua.require'symls.indent'.cursor_is_in_text()"
  local found = vim.fn.searchpairpos('(', '', ')', 'bnW', skip, 0, search_timeout)
  return found[1], found[2]
end

--- The 'indentexpr'. It puts a line where the formatter would: a closer under its opener, an element one level in from
--- that, or under the first if the list starts with a list.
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
  local opener_line, opener_column = opener_of(line)
  if opener_line <= 0 then
    return 0
  end
  local opener_text = vim.fn.getline(opener_line)
  local opener = vim.fn.strdisplaywidth(opener_text:sub(1, opener_column - 1))
  if closes then
    return opener
  end
  local starts_with_list = opener_text:sub(opener_column + 1, opener_column + 1) == '('
  return opener + (starts_with_list and 1 or vim.fn.shiftwidth())
end

return M
