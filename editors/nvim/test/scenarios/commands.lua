local user = require('user')

user.type(':SymlsTest<CR>')
user.read('none of the languages')
user.type(':set filetype=symp | SymlsTest<CR>')
user.read('needs a name')

-- A command waits for a server that is starting.
user.type(':edit square.symploke | SymlsRun (list "a|b" (square 5))<CR>')
user.read('→ ("a|b" 25)')
user.type(':SymlsRun<CR>')
user.read('✓ 144')
user.type('j:SymlsRun<CR>')
user.read('✗ ')
user.will_answer('(square 7)')
user.type('G:SymlsRun<CR>')
user.read('→ 49')
user.type(':SymlsRun (square<CR>')
user.read('never closed')

-- What does not fit in a message gets a window.
user.type(':SymlsRun (begin (display "one") (newline) (display "two") (newline) 3)<CR>')
user.see('→ one\ntwo\n3\n')
user.equal(vim.bo.filetype, 'symploke')
user.type('<C-w>jq')
user.see_no('symls://result')

user.open('greet.sv')
user.type([[:%s/\\\\hello \\Name/\\hello Name/<CR>]])
user.type('gg:SymlsWhy<CR>')
user.see([[Ada\ is left over]])
user.type(':only<CR>')
user.see_no('is left over')
user.see_diagnostics({ 'example/failed', 'symbolverse/mixed-levels' })
user.will_choose('Explain why')
user.type(':lua vim.lsp.buf.code_action()<CR>')
user.see('is left over')

-- Alternatives are several examples on one line.
user.type([[:1s/.*/\/\/\/\rinput: `(greet Ada\/Alan)`\r\/\/\//<CR>]])
user.will_choose('Alan')
user.type('2G:only | SymlsRun<CR>')
user.read([[→ (hello Alan\)]])

user.type('G$x')
user.see_diagnostics({ 'symbolverse/mixed-levels', 'syntax/unclosed-list' })
user.type(':SymlsFormat<CR>')
user.read('not formatted: line 4')

user.open('lib/pairs.symp')
user.type(':SymlsTest<CR>')
user.read('has no examples')
