-- A plugin manager that clones this repository puts its root on Neovim's runtime path. This loads the real plugin.
if vim.g.loaded_symls then
  return
end

local this_file = vim.loop.fs_realpath(debug.getinfo(1, 'S').source:sub(2))
local folder = vim.fn.fnamemodify(this_file, ':h:h') .. '/editors/nvim'
vim.o.runtimepath = vim.fn.escape(folder, ',') .. ',' .. vim.o.runtimepath
dofile(folder .. '/ftdetect/symls.lua')
dofile(folder .. '/plugin/symls.lua')

-- The manager indexes only a doc/ at the root. A clone that cannot be written to goes without :help symls.
if vim.fn.getftime(folder .. '/doc/tags') < vim.fn.getftime(folder .. '/doc/symls.txt') then
  pcall(vim.cmd, 'helptags ' .. vim.fn.fnameescape(folder .. '/doc'))
end
