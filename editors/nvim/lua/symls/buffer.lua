-- The file type plugin of all the languages: options and highlighting.
local options = require('symls.options')

local M = {}

local word = '@,48-57,_,192-255,-,?,!,*,+,=,<,>'

---@type table<string, table<string, string|boolean>> by the kind of comment
local readers = {
  slash = { commentstring = '/ %s /', comments = '', iskeyword = word },
  c = { commentstring = '// %s', comments = 's1:/*,mb:*,ex:*/,://', iskeyword = word },
  lisp = { commentstring = '; %s', comments = ':;;;,:;;,:;', iskeyword = word, lisp = true, lispwords = 'define,defconst,defmacro,lambda,let,let*' },
  statements = { commentstring = '# %s', comments = ':#', matchpairs = '<:>,[:]' },
}

--- Returns the language whose reader a buffer has. For NAME-in.sexpr and NAME-out.sexpr, that is the program's.
---@param buffer integer
---@return string
local function language_of(buffer)
  if vim.bo[buffer].filetype ~= 'sexpr' then
    return vim.bo[buffer].filetype:match('[^.]*')
  end
  local stem = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':r'):gsub('%-in$', ''):gsub('%-out$', '')
  for extension, language in pairs({ symp = 'symp', symploke = 'symploke', splk = 'symploke', spr = 'symbolprose', symbolprose = 'symbolprose' }) do
    if vim.loop.fs_stat(stem .. '.' .. extension) then
      return language
    end
  end
  return 'symbolverse'
end

---@param buffer integer
---@param language string
---@return table<string, string|boolean|integer>
local function options_of(buffer, language)
  local is_c_style = language == 'symp' or language == 'symbolprose' and require('symls.detect').is_2025_dialect(buffer)
  local reader = is_c_style and 'c' or ({ symploke = 'lisp', symlah = 'statements' })[language] or 'slash'
  local values = vim.tbl_extend('error', readers[reader], { autoindent = true, expandtab = true, softtabstop = -1 })
  values.shiftwidth = reader == 'lisp' and 2 or 4
  return values
end

---@param buffer integer
---@param language string
local function highlight(buffer, language)
  if vim.treesitter.start then
    return vim.treesitter.start(buffer, language)
  end
  local highlighter = require('vim.treesitter.highlighter')
  for capture, group in pairs({ ['variable.parameter'] = 'Identifier', ['variable.builtin'] = 'Special', module = 'Include' }) do
    highlighter.hl_map[capture] = rawget(highlighter.hl_map, capture) or group -- 0.7 has older names for these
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
  vim.b.undo_ftplugin = ("setlocal %s< | call v:lua.require'symls.buffer'.stop_highlighting()"):format(table.concat(vim.tbl_keys(values), '< '))
  require('symls.dap').register()
  if not options.get().treesitter then
    return
  end
  require('symls.parsers').load(language, function(error)
    if not error and vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == filetype then
      highlight(buffer, language)
    elseif error and not has_complained and vim.v.exiting == vim.NIL then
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
