-- What the user has set in vim.g.symls, and where the plugin's clone is.
local M = {}

---@class symls.Options
---@field path? string the symls program
---@field server boolean start the language server
---@field treesitter boolean build the parsers and highlight with them
---@field lenses boolean show code lenses
---@field results boolean show the examples' results as virtual text
---@field settings table<string, boolean> the server's own settings
---@field on_attach? fun(client: table, buffer: integer)

---@type symls.Options
M.defaults = { server = true, treesitter = true, lenses = true, results = true, settings = {} }

M.languages = { 'symbolverse', 'symbolprose', 'symp', 'symploke', 'symlah' }

M.filetypes = { 'sexpr', unpack(M.languages) }

-- The plugin may be installed as a link to its folder.
M.clone = vim.fn.fnamemodify(vim.loop.fs_realpath(debug.getinfo(1, 'S').source:sub(2)), ':h:h:h:h:h')

---@return symls.Options
function M.get()
  return vim.tbl_extend('force', M.defaults, type(vim.g.symls) == 'table' and vim.g.symls or {})
end

--- Returns the symls that the user named, or else the one on the PATH, or else the one built in the clone.
---@return string
function M.program()
  local named, built = M.get().path, M.clone .. '/symls'
  if type(named) == 'string' then
    return (named:gsub('^~/', function()
      return vim.loop.os_homedir() .. '/'
    end))
  end
  return vim.fn.executable('symls') == 0 and vim.fn.executable(built) == 1 and built or 'symls'
end

--- Says what to do if the program cannot be run.
---@return string?
function M.program_problem()
  if vim.fn.executable(M.program()) == 1 then
    return nil
  elseif M.get().path then
    return ('cannot run %s, which vim.g.symls.path names'):format(M.program())
  end
  return ('the symls program is not on the PATH: run make in %s, or set vim.g.symls.path'):format(M.clone)
end

return M
