-- An escape too many is seen, fixed by hand, and then the example runs.
local user = require('user')

user.open('greet.sv')
user.see_diagnostics({ 'symbolverse/escape-too-deep' })
user.go_to([[\\hello]])
user.type('x')
user.see_diagnostics({})
user.see('Run example · passed')
user.type('gg:lua vim.lsp.codelens.run()<CR>')
user.read('✓ (hello Ada)')
