local user = require('user')

user.open('square.symploke')
user.go_to('(*')
user.type(':SymlsEvaluate<CR>')
user.see('⇒ 144')
user.type('Go(list "🍐" (square 5) 1)<Esc>')
user.see_no('⇒ 144')
vim.keymap.set('x', 'E', '<Plug>(symls-evaluate)')
user.type('F(vf)E')
user.see('⇒ 25')
user.type('V:SymlsEvaluate<CR>')
user.see('⇒ ("🍐" 25 1)')

-- The Run buffer marks the difference, leads to a step's place, and applies an edit.
vim.fn.writefile({
  '// input: `(CALL pair a b)` output: `(both a b)`',
  '(SYMP',
  '    (FUNCTION pair (PARAMS left right) (RESULT (CALL tag left left)))',
  '    (FUNCTION tag (PARAMS x y) (RESULT (both x y))))',
}, 'pair.symp')
user.open('pair.symp')
user.type(':SymlsSteps<CR>')
user.see('✗ Failed after 2 steps: (CALL pair a b)')
user.see('Result\n  (both a a)\n\nExpected\n  (both a b)')
local marked = {}
local namespace = vim.api.nvim_create_namespace('symls.run_view')
for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, { 8, 0 }, { details = true })) do
  table.insert(marked, vim.fn.getline(mark[2] + 1):sub(mark[3] + 1, mark[4].end_col))
end
user.equal(vim.list_slice(marked, 2, 5), { 'Result', 'a', 'Expected', 'b' })
user.type('G')
user.see('2  | (CALL tag a a)')
user.see_no('y = a')
user.type('zoG')
user.see('y = a')
user.type('<CR>')
user.equal({ vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.col('.') }, { 'pair.symp', 3, 48 })
user.type([[<C-w>pgg/\[Apply<CR><CR>]])
user.see('✓ Passed in 2 steps')
user.see('(CALL tag left right)')
user.type('q')

user.type(':edit! square.symploke<CR>')
user.type(':SymlsSteps (let loop ((n 0)) (if (< n 5000) (loop (+ n 1))))<CR>')
user.see('Steps 1 to 100 of 1500')
user.type(']]')
user.see('Steps 101 to 200')
user.type('12000]]')
user.see('Steps 12000 to 12099')
user.type('[[')
user.see('Steps 11900 to 11999')
