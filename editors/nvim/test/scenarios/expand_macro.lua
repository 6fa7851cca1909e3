-- "Expand macro" shows the code in a window of its own, which the server does not check.
local user = require('user')

vim.fn.writefile({ '(defmacro twice (form) `(begin ,form ,form))', '(twice (newline))' }, 'twice.symploke')
user.open('twice.symploke')
user.go_to('twice (newline)')
user.will_choose('Expand macro')
user.type(':lua vim.lsp.buf.code_action()<CR>')
user.see('(begin (newline) (newline))')
user.equal(#require('symls.server').clients(vim.api.nvim_get_current_buf()), 0)
user.type('q')
user.see_no('symls://expansion')
