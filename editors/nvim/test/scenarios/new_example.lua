-- "Add an example" leaves the cursor in the input, where names are completed.
local user = require('user')

vim.o.completeopt = 'menuone,noinsert'

vim.fn.writefile({ '(define (double n) (* n 2))' }, 'double.symploke')
user.open('double.symploke')
user.go_to('double')
user.will_choose('Add an example')
user.type(':lua vim.lsp.buf.code_action()<CR>')
user.wait_for('the cursor in the input', function()
  return vim.fn.getline('.'):sub(1, vim.fn.col('.') - 1):find('input: `[^`]*$')
end)

user.type('ci`(dou<C-x><C-o>')
user.wait_for('the menu', function()
  return #vim.fn.complete_info().items > 0
end)
user.equal(vim.fn.complete_info().items[1].abbr, 'double')
user.type('<C-e><Esc>ci`(double 21)<Esc>')
user.see('→ 42')
