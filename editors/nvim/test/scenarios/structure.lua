-- The structural edits, as the help file shows them, and the graph.
local user = require('user')

user.open('square.symploke')
vim.keymap.set('n', '>)', '<Plug>(symls-slurp)')

for keys, result in pairs({
  ['>)'] = "'(a (b c d))",
  [':SymlsBarf<CR>'] = "'(a (b) c d)",
  [':SymlsSplice<CR>'] = "'(a b c d)",
  [':SymlsRaise<CR>'] = "'(a b d)",
}) do
  user.type("Go'(a (b c) d)<Esc>Fb" .. keys)
  user.equal(vim.fn.getline('$'), result)
end

-- Keys that are typed ahead see the work of those before them.
user.type("Go'((b) c d)<Esc>Fb>)>)")
user.equal(vim.fn.getline('$'), "'((b c d))")
user.type('gg:SymlsRaise<CR>')
user.read('nothing to raise here')

user.open('same.symbolprose')
user.type('G:SymlsGraph<CR>')
user.see('digraph')
local graph = vim.fn.bufnr('symls://graph')
local plain = user.text(graph)
user.equal(vim.bo.filetype, 'dot')
user.type('<C-w>pgg:SymlsGraph<CR>')
user.wait_for("the example's path", function()
  return user.text(graph) ~= plain
end)
user.type('<C-w>p:SymlsGraph!<CR>')
user.wait_for('the plain graph', function()
  return user.text(graph) == plain
end)
