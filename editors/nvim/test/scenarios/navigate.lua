-- A definition in another file, and a rename across files.
local user = require('user')

user.open('main.symp')
local main = vim.api.nvim_get_current_buf()
user.go_to('second')
user.type(':lua vim.lsp.buf.definition()<CR>')
user.see('(FUNCTION second')
user.equal({ vim.fn.expand('%:.'), vim.fn.line('.'), vim.fn.expand('<cword>') }, { 'lib/pairs.symp', 2, 'second' })

user.see('1 reference')
user.type([[:lua vim.lsp.buf.rename('other')<CR>]])
user.see('(FUNCTION other')
assert(user.text(main):find('(CALL pairs.other pair)', 1, true))

-- The importer's example follows a change in the other buffer, which is not written.
user.type(':split main.symp<CR><C-w>p')
user.see('✓ (b 🍐)')
user.type(':%s/(TAIL pair)/pair/<CR>')
user.see('✗ (🍐 🍐)')

-- Columns after an astral character are right.
user.type('<C-w>p')
user.go_to('input:')
user.type('A input: `(🍐 (CALL flip (c d)))`<Esc>')
user.go_to('flip (PARAMS')
user.type([[:lua vim.lsp.buf.rename('swap')<CR>]])
user.see('(FUNCTION swap')
local renamed = 'input: `(CALL swap (🍐 b))` output: `(b 🍐)` input: `(🍐 (CALL swap (c d)))`'
assert(user.text():find(renamed, 1, true), user.text())

-- The importer's diagnostics follow a change in the other buffer too.
user.type('<C-w>p')
user.equal(vim.fn.expand('%:.'), 'lib/pairs.symp')
vim.wait(500) -- lets the answers to the last edit come
user.type(':%s/(PARAMS pair)/(PARAMS pair extra)/<CR>')
user.wait_for('the call to be wrong', function()
  return vim.tbl_contains(vim.tbl_map(function(diagnostic)
    return diagnostic.code
  end, vim.diagnostic.get(main)), 'symp/arity')
end)
