-- One program in each language is typed into an empty file, with no indentation and no padding after a label.
local user = require('user')

for _, path in ipairs({
  'symbolverse/weather.symbolverse',
  'symbolprose/turnstile.symbolprose',
  'symp/guests.symp',
  'symploke/change.symploke',
  'symlah/brackets.symlah',
}) do
  local program = user.repository_file('examples/' .. path)
  user.open(vim.fn.fnamemodify(path, ':t'))
  user.type_program(program)
  user.equal(user.text(), program)
  user.type('gg')
  user.see('Run example · passed')
  user.see('✓ ')
  user.see_diagnostics({})
end

-- A file's own indent goes on.
for name, indent in pairs({ ['two.symp'] = '  ', ['tabs.symp'] = '\t' }) do
  vim.fn.writefile({ '(SYMP', indent .. '(CONSTANT a 1)', ')' }, name)
  user.open(name)
  user.type('jo(CONSTANT b<CR>2)<Esc>')
  user.equal(vim.fn.getline(3, 4), { indent .. '(CONSTANT b', indent .. indent .. '2)' })
end

-- A label that is longer than the others moves their column, in one step of undo.
user.open('brackets.symlah')
local before = user.text()
user.type('Goaverylonglabelindeed<lt>last><Esc>')
for _, line in ipairs(vim.fn.getline(1, '$')) do
  assert(not line:find('^[^#]*<') or line:find('<') == #'averylonglabelindeed <', 'not in the column: ' .. line)
end
user.type('u')
user.equal(user.text(), before)
