local user = require('user')

vim.o.completeopt = 'menuone,noinsert'

--- Types over a word, and takes the first completion.
local function complete(word, start)
  user.go_to(word)
  user.type(('c%dl%s<C-x><C-o>'):format(#word, start))
  user.wait_for('the menu', function()
    return #vim.fn.complete_info().items > 0
  end)
  if vim.fn.has('nvim-0.11') == 0 then
    local info = vim.fn.complete_info().items[1].info
    assert(info ~= '' and not info:find('```'), 'the preview is not plain text: ' .. info)
  end
  user.type('<C-y><Esc>')
end

user.open('main.symp')
local text = user.text()
complete('second', 'se')
user.equal(user.text(), text)

-- A Symbolverse atom comes with its escapes.
user.open('greet.sv')
user.type([[G$i (RULE (READ (EXP \morning)) (WRITE (EXP (here))))<Esc>]])
complete('here', 'gre')
user.see([[(WRITE (EXP (\greet]])
