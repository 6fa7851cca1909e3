-- Holds the plugin to the languages that the Go test has listed.
local user = require('user')

vim.g.symls = { treesitter = false }
local ours = require('symls.options').filetypes

for name, language in pairs(vim.fn.json_decode(vim.fn.readfile('languages.json'))) do
  user.type(':edit ' .. name .. '<CR>')
  if language == '' and vim.endswith(name, '.sv') then
    user.equal({ name, vim.bo.filetype }, { name, 'systemverilog' })
  else
    user.equal({ name, vim.tbl_contains(ours, vim.bo.filetype) and vim.bo.filetype or '' }, { name, language })
  end
end
