-- Highlighting, comments and indentation.
local user = require('user')

for _, case in ipairs({
  { 'same.symbolprose', 'EDGE', '/ %s /' },
  { 'main.symp', 'FUNCTION', '// %s' },
  { 'square.symploke', 'define', '; %s' },
  { 'shout', 'add', '# %s' },
}) do
  user.type(':edit ' .. case[1] .. '<CR>')
  user.see_highlight(case[2], 'keyword')
  user.equal(vim.bo.commentstring, case[3])
end

vim.fn.writefile({ '// a comment', '(GRAPH (EDGE (SOURCE BEGIN) (TARGET END)))' }, 'later.spr')
user.type(':edit later.spr<CR>')
user.see_highlight('a comment', 'comment')
user.equal(vim.bo.commentstring, '// %s')

vim.fn.writefile({ '(a b) // a comment' }, 'main-in.sexpr')
user.type(':edit main-in.sexpr<CR>')
user.see_highlight('a comment', 'comment')

-- A new .sv file becomes ours when it is written.
user.type(':edit new.sv<CR>')
user.equal(vim.bo.filetype, 'systemverilog')
user.type('i(REWRITE)<Esc>:write<CR>')
user.see_highlight('REWRITE', 'keyword')

user.type('$i / ( /<CR>(RULE<CR>(READ (EXP ")"))<CR>)<CR>(RULE)<Esc>')
user.equal(user.text(), '(REWRITE / ( /\n    (RULE\n        (READ (EXP ")"))\n    )\n    (RULE))')
user.type('ggO///<CR>  kept<CR><C-u>///<Esc>')
local before = user.text()
user.type('gg=G')
user.equal(user.text(), before)

user.type(':set filetype=text<CR>')
user.equal({ vim.bo.indentexpr, require('vim.treesitter.highlighter').active[vim.api.nvim_get_current_buf()] }, { '' })
