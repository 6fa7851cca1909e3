-- A rename after "git checkout" edits the closed files as they now are, and finds the new ones.
local user = require('user')

local function git(...)
  local output = vim.fn.system({ 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org', ... })
  assert(vim.v.shell_error == 0, output)
end

local function caller(parameters)
  return '(SYMP (ALIAS echo (FILE echo.symp)) (FUNCTION go (PARAMS ' .. parameters .. ') (RESULT (CALL echo.again a))))'
end

vim.fn.writefile({ '(SYMP (FUNCTION again (PARAMS x) (RESULT (x x))))' }, 'echo.symp')
vim.fn.writefile({ caller('a') }, 'first.symp')
git('init', '--quiet', '--initial-branch=one')
git('add', '.')
git('commit', '--quiet', '--message=one')
git('checkout', '--quiet', '-b', 'two')
vim.fn.writefile({ caller('a b c d') }, 'first.symp')
vim.fn.writefile({ caller('a b') }, 'second.symp')
git('add', '.')
git('commit', '--quiet', '--message=two')
git('checkout', '--quiet', 'one')

user.open('echo.symp')
user.see('1 reference')
git('checkout', '--quiet', 'two')
user.go_to('again')
user.type([[:lua vim.lsp.buf.rename('repeated')<CR>]])
user.see('(FUNCTION repeated')
user.type(':wall<CR>')
user.equal(vim.fn.readfile('first.symp'), { (caller('a b c d'):gsub('again', 'repeated')) })
user.equal(vim.fn.readfile('second.symp'), { (caller('a b'):gsub('again', 'repeated')) })
