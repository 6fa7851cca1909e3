-- The plugin as a plugin manager installs it: a clone of the whole repository, named on the command line with a file.
local user = require('user')

user.see_highlight('REWRITE', 'keyword')
user.see_diagnostics({ 'symbolverse/escape-too-deep' })
user.type(':SymlsTest<CR>')
user.read('passed')

user.open('new.symp')
user.type('i(SYMP<CR>(CONSTANT a 1))<Esc>')
user.equal(user.text(), '(SYMP\n    (CONSTANT a 1))')

user.type(':help symls<CR>')
user.see('RUNNING')
