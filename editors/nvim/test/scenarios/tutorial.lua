-- The tutorial's steps, with its own text.
local user = require('user')

local programs = {}
for program in user.repository_file('docs/tutorial.md'):gmatch('```symbolverse title="tea.symbolverse"\n(.-)\n```') do
  table.insert(programs, program)
end
local first, second = programs[1], programs[2]

user.open('tea.symbolverse')
user.type_program(first)
user.equal(user.text(), first)
user.see_diagnostics({ 'symbolverse/escape-mismatch' })

user.go_to('(boil Kind)')
user.will_choose('Write (boil Kind)')
user.type(':lua vim.lsp.buf.code_action()<CR>')
user.see_diagnostics({})

user.type('ggO<Esc>')
user.type_program(second:match('^///.-///'))
user.equal(user.text(), second)
user.see('✓ (ready in 2 minutes)')
user.see('✗ (ready in 4 minutes)')
user.see_diagnostics({ 'example/failed' })

user.go_to('(ready in 3')
user.will_choose('Expect the actual result')
user.type(':lua vim.lsp.buf.code_action()<CR>')
user.see('✓ (ready in 4 minutes)')
user.see_diagnostics({})
user.equal(user.text(), (second:gsub('ready in 3', 'ready in 4')))
