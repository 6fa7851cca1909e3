-- The commands that change the text. They wait for the server, so that the keys typed next see their work.
local server = require('symls.server')
local show = require('symls.show')

local M = {}

function M.format()
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client_or_complain(buffer)
  local edits = client and server.ask(client, 'textDocument/formatting', vim.lsp.util.make_formatting_params())
  if not edits then
    return
  end
  vim.lsp.util.apply_text_edits(edits, buffer, client.offset_encoding)
  for _, diagnostic in ipairs(#edits == 0 and vim.diagnostic.get(buffer) or {}) do
    if vim.startswith(tostring(diagnostic.code), 'syntax/') then
      return show.problem(('not formatted: line %d has a syntax error'):format(diagnostic.lnum + 1))
    end
  end
end

---@param name 'slurp'|'barf'|'splice'|'raise'
function M.restructure(name)
  local client = server.client_or_complain(vim.api.nvim_get_current_buf())
  if not client then
    return
  end
  local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
  params.context = { diagnostics = {}, only = { 'refactor.rewrite.' .. name } }
  local actions = server.ask(client, 'textDocument/codeAction', params)
  if actions and actions[1] then
    vim.lsp.util.apply_workspace_edit(actions[1].edit, client.offset_encoding)
  elseif actions then
    show.problem(('nothing to %s here'):format(name))
  end
end

return M
