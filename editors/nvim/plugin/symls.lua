if vim.g.loaded_symls then
  return
end
vim.g.loaded_symls = true

if vim.fn.has('nvim-0.7') == 0 then
  vim.api.nvim_err_writeln('symls needs Neovim 0.7 or later')
  return
end

local function link_highlights()
  vim.cmd([[
    highlight default SymlsPassed ctermfg=DarkGreen guifg=#3a9a50
    highlight default link SymlsFailed DiagnosticError
    highlight default link SymlsResult DiagnosticInfo
    highlight default link SymlsChange DiffText
    highlight default link LspCodeLens NonText
    highlight default link LspCodeLensSeparator LspCodeLens
  ]])
end
link_highlights()
local group = vim.api.nvim_create_augroup('symls', {})
vim.api.nvim_create_autocmd('ColorScheme', { group = group, callback = link_highlights })

-- An input is the rest of the line, where `|` and `"` are text. With ! there is none.
for name, description in pairs({
  Run = 'Run an input, or the example at the cursor',
  Why = 'Explain a run of an input, or of the example at the cursor',
  Steps = 'Show the result, the explanation and the steps of such a run',
  Graph = "Show the program's graph, with the path of an input or example",
}) do
  vim.api.nvim_create_user_command('Symls' .. name, function(call)
    require('symls.run')[name:lower()](call.args ~= '' and { input = call.args } or call.bang and {} or nil)
  end, { nargs = '*', bang = true, desc = description })
end

for name, module_and_function in pairs({
  SymlsTest = { 'symls.run', 'test', "Run the file's examples, and list those that fail" },
  SymlsFormat = { 'symls.edit', 'format', 'Format the file' },
  SymlsRestart = { 'symls.start', 'restart', 'Restart the language server' },
}) do
  local module, action, description = unpack(module_and_function)
  vim.api.nvim_create_user_command(name, function()
    require(module)[action]()
  end, { bar = true, desc = description })
end

for name, description in pairs({
  Slurp = 'Take the next form into the list',
  Barf = 'Put the last form out of the list',
  Splice = "Remove the list's parentheses",
  Raise = 'Put the form in the place of its list',
}) do
  local function edit()
    require('symls.edit').restructure(name:lower())
  end
  vim.api.nvim_create_user_command('Symls' .. name, edit, { bar = true, desc = description })
  vim.keymap.set('n', ('<Plug>(symls-%s)'):format(name:lower()), edit, { desc = description })
end

local function evaluate()
  require('symls.evaluate').at_cursor()
end
local evaluation = 'Evaluate the selection, or the form at the cursor'
vim.keymap.set({ 'n', 'x' }, '<Plug>(symls-evaluate)', evaluate, { desc = evaluation })
vim.api.nvim_create_user_command('SymlsEvaluate', function(call)
  require('symls.evaluate').command(call)
end, { bar = true, range = true, desc = evaluation })

require('symls.start').enable()
