-- Without the program there is one helpful message. Once it is there, :SymlsRestart starts it.
local user = require('user')
local server = require('symls.server')

vim.g.symls = { path = '~/no symls' }
user.type(':SymlsRestart<CR>:edit square.symploke<CR>')
user.read('which vim.g.symls.path names')
user.see_highlight('define', 'keyword')
user.type(':checkhealth symls<CR>')
user.see('cannot run')
user.type(':tabclose<CR>')

local attached = 0
vim.g.symls = {
  settings = { referenceLenses = false },
  on_attach = function()
    attached = attached + 1
  end,
}
user.type(':SymlsRestart<CR>')
user.see('✓ 144')
user.see('Run all 2')
user.see_no('reference')
local first = server.clients(0)[1].id

user.type(':SymlsRestart<CR>:%s/(\\* n n)/(+ n n)/<CR>')
user.see('✓ 6')
user.see_diagnostics({ 'example/failed' })
user.equal({ #server.clients(), attached }, { 1, 2 })
assert(server.clients(0)[1].id ~= first, 'the old server is still there')

-- Reading the file again keeps it served.
user.type(':edit!<CR>')
user.see('✓ 144')
user.type(':%s/(\\* n n)/(- n n)/<CR>')
user.see('✗ 0')
