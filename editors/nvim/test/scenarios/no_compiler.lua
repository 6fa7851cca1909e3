-- A parser that cannot be built costs the highlighting alone, and leaves nothing half made.
local user = require('user')

vim.env.XDG_CACHE_HOME, vim.env.CC = vim.env.HOME .. '/empty-cache', 'false'
user.open('square.symploke')
user.read('no tree-sitter highlighting')
user.see('✓ 144')
user.type(':checkhealth symls<CR>')
user.see('symploke: false failed')
user.equal(vim.fn.readdir(vim.fn.stdpath('cache') .. '/symls'), {})
