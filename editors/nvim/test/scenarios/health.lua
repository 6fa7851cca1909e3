-- :checkhealth builds every parser and reads every query.
local user = require('user')

vim.g.symls = { lense = false }
user.type(':checkhealth symls<CR>')
for _, language in ipairs(require('symls.options').languages) do
  user.see(language .. ': parser and queries')
end
user.see('--version: symls ')
user.see('vim.g.symls.lense is not an option')
user.see_no('ERROR')

user.type(':help :SymlsRun<CR>')
user.equal(vim.fn.expand('%:t'), 'symls.txt')
for name in pairs(vim.api.nvim_get_commands({})) do
  assert(not vim.startswith(name, 'Symls') or user.text():find('*:' .. name .. '*', 1, true), name .. ' has no help')
end
