-- The file type plugin of all the languages: options and highlighting.
local options = require('symls.options')

local M = {}

local word = '@,48-57,_,192-255,-,?,!,*,+,=,<,>'

local lisp_words = 'begin,case,defconst,define,defmacro,lambda,let,let*,letrec,unless,when,while'

---@type table<string, table<string, string|boolean>> by the kind of comment
local readers = {
  slash = { commentstring = '/ %s /', comments = '', iskeyword = word },
  c = { commentstring = '// %s', comments = 's1:/*,mb:*,ex:*/,://', iskeyword = word },
  lisp = { commentstring = '; %s', comments = ':;;;,:;;,:;', iskeyword = word, lisp = true, lispwords = lisp_words },
  statements = { commentstring = '# %s', comments = ':#', matchpairs = '<:>,[:]' },
}

---@type table<string, string> the languages whose data files have a reader of their own, by extension
local program_languages = {
  symp = 'symp',
  symploke = 'symploke',
  splk = 'symploke',
  symbolprose = 'symbolprose',
  spr = 'symbolprose',
}

--- Returns the language whose reader a buffer has. For NAME-in.sexpr and NAME-out.sexpr, that is the program's.
---@param buffer integer
---@return string
local function language_of(buffer)
  if vim.bo[buffer].filetype ~= 'sexpr' then
    return vim.bo[buffer].filetype:match('[^.]*')
  end
  local stem = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':r'):gsub('%-in$', ''):gsub('%-out$', '')
  for extension, language in pairs(program_languages) do
    if vim.loop.fs_stat(stem .. '.' .. extension) then
      return language
    end
  end
  return 'symbolverse'
end

--- Returns the indentation of the first indented line that starts with a list, which shows the file's own indent.
---@param buffer integer
---@return string?
local function first_indentation(buffer)
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, 500, false)) do
    local indentation = line:match('^(%s+)%(')
    if indentation then
      return indentation
    end
  end
end

---@param buffer integer
---@param language string
---@return table<string, string|boolean|integer>
local function options_of(buffer, language)
  local is_c_style = language == 'symp' or language == 'symbolprose' and require('symls.detect').is_2025_dialect(buffer)
  local reader = is_c_style and 'c' or ({ symploke = 'lisp', symlah = 'statements' })[language] or 'slash'
  local values = vim.tbl_extend('error', readers[reader], { autoindent = true, expandtab = true, softtabstop = -1 })
  values.shiftwidth = reader == 'lisp' and 2 or 4
  local indentation = reader ~= 'statements' and first_indentation(buffer) or ''
  if vim.startswith(indentation, '\t') then
    values.expandtab, values.tabstop = false, 4
  elseif indentation == '  ' then
    values.shiftwidth = 2
  end
  return values
end

---@param buffer integer
---@param language string
local function highlight(buffer, language)
  if vim.treesitter.start then
    return vim.treesitter.start(buffer, language)
  end
  local highlighter = require('vim.treesitter.highlighter')
  -- Neovim 0.7 knows these captures only by older names.
  local groups = { ['variable.parameter'] = 'Identifier', ['variable.builtin'] = 'Special', module = 'Include' }
  for capture, group in pairs(groups) do
    highlighter.hl_map[capture] = rawget(highlighter.hl_map, capture) or group
  end
  highlighter.new(vim.treesitter.get_parser(buffer, language))
end

local has_complained = false

function M.set_up()
  if vim.b.did_ftplugin then
    return
  end
  local buffer, filetype = vim.api.nvim_get_current_buf(), vim.bo.filetype
  local language = language_of(buffer)
  local values = options_of(buffer, language)
  for name, value in pairs(values) do
    vim.opt_local[name] = value
  end
  vim.b.did_ftplugin = 1
  local reset_options = ('setlocal %s<'):format(table.concat(vim.tbl_keys(values), '< '))
  vim.b.undo_ftplugin = reset_options .. " | call v:lua.require'symls.buffer'.stop_highlighting()"
  require('symls.dap').register()
  if not options.get().treesitter then
    return
  end
  require('symls.parsers').load(language, function(problem)
    if not problem and vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == filetype then
      highlight(buffer, language)
    elseif problem and not has_complained and vim.v.exiting == vim.NIL then
      has_complained = true
      vim.schedule(function()
        require('symls.show').problem('no tree-sitter highlighting: see :checkhealth symls')
      end)
    end
  end)
end

function M.stop_highlighting()
  local highlighter = require('vim.treesitter.highlighter').active[vim.api.nvim_get_current_buf()]
  if highlighter then
    highlighter:destroy()
  end
end

return M
