-- A SystemVerilog file is left to its own tools, even in a project where symls runs.
local user = require('user')

user.open('greet.sv')
user.see('has 2 escapes')
user.type(':edit counter.sv<CR>:write<CR>')
user.equal({ vim.bo.filetype, vim.bo.syntax }, { 'systemverilog', 'systemverilog' })
user.equal(require('symls.server').clients(0), {})
user.equal(vim.diagnostic.get(0), {})
user.equal(require('vim.treesitter.highlighter').active[vim.api.nvim_get_current_buf()], nil)
