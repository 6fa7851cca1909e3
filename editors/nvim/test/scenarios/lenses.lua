local user = require('user')

user.open('greet.sv')
user.type([[:%s/\\\\hello/\\hello/ | write<CR>]])

for path, result in pairs({
  ['greet.sv'] = '(hello Ada)',
  ['same.symbolprose'] = '(one tea)',
  ['main.symp'] = '(b 🍐)',
  ['square.symploke'] = '144',
  ['shout'] = 'loud=hey!',
}) do
  user.open(path)
  user.see('✓ ' .. result)
  user.see('Run example · passed')
  user.go_to('input:')
  user.will_choose('Run example')
  user.type(':lua vim.lsp.codelens.run()<CR>')
  user.read('✓ ' .. result)
end

user.open('square.symploke')
user.see('Run all 2')
user.will_choose('Run all')
user.type('gg:lua vim.lsp.codelens.run()<CR>')
user.read('1 passed, 1 failed')

user.open('lib/pairs.symp')
user.see('1 reference')
user.go_to('FUNCTION')
user.type(':lua vim.lsp.codelens.run()<CR>')
user.see('main.symp|6 col 30')
