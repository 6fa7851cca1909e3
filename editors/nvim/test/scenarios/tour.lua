-- A highlight, a diagnostic, its quick fix, a lens, a result, formatting and :SymlsTest.
local user = require('user')

user.open('greet.sv')
user.see_highlight('REWRITE', 'keyword')
user.see_highlight('input:', 'comment')

user.see('has 2 escapes')
user.go_to([[\\hello]])
user.will_choose([[Change to \hello]])
user.type(':lua vim.lsp.buf.code_action()<CR>')
user.see([[(EXP (\hello \Name))]])
user.see_diagnostics({})

user.see('Run example · passed')
user.see('✓ (hello Ada)')
if vim.lsp.inlay_hint then
  vim.lsp.inlay_hint.enable(true)
  user.see('level 1')
  user.equal(select(2, user.screen():gsub('✓', '')), 1)
  vim.lsp.inlay_hint.enable(false)
end

local formatted = user.text()
user.type('G<<$i   <Esc>')
user.see('))))   )')
user.type(':SymlsFormat<CR>')
user.equal(user.text(), formatted)

user.type(':SymlsTest<CR>')
user.read('1 passed, 0 failed')

-- The result follows the text, and :SymlsTest lists the failure until it is fixed.
user.go_to([[\hello]])
user.type('lcwbye<Esc>')
user.see('✗ (bye Ada)')
user.see_diagnostics({ 'example/failed' })
user.type(':SymlsTest<CR>')
user.read('0 passed, 1 failed')
user.see('greet.sv|1| (greet Ada): ')
user.type('u:SymlsTest<CR>')
user.read('1 passed, 0 failed')
user.see_no('greet.sv|1|')

-- With the example go its lens and its result.
user.see('✓ (hello Ada)')
user.type('gg:s/input.*`/prose/<CR>')
user.see_no('✓')
user.see_no('Run example')
