-- The configuration of the Neovim under test. It plays the file that $SCENARIO names, in a coroutine, so that the
-- editor's own loop reads the keys and draws the screen meanwhile.
package.path = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':h') .. '/?.lua;' .. package.path
vim.o.columns, vim.o.lines, vim.o.hidden = 160, 40, true
vim.diagnostic.config({ virtual_text = true })

local user = require('user')

vim.api.nvim_create_autocmd('VimEnter', {
  callback = function()
    user.play(assert(loadfile(vim.env.SCENARIO)))
  end,
})
