-- Talks to the language server, in the ways of both Neovim 0.11 and older versions.
local options = require('symls.options')
local show = require('symls.show')

local M = {}

---@param buffer? integer
---@return table[] clients those of a buffer, or all
function M.clients(buffer)
  local all
  if vim.lsp.get_clients then
    all = vim.lsp.get_clients({ bufnr = buffer })
  else
    all = buffer and vim.lsp.buf_get_clients(buffer) or vim.lsp.get_active_clients()
  end
  return vim.tbl_filter(function(client)
    return client.name == 'symls' and client.initialized
  end, vim.tbl_values(all))
end

--- Calls one of a client's methods, which were plain functions before 0.11.
---@param client table
---@param method string
function M.call(client, method, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[method](client, ...)
  end
  return client[method](...)
end

--- Returns the buffer's client, or tells the user why there is none.
---@param buffer integer
---@return table?
function M.client_or_complain(buffer)
  local problem = options.program_problem()
  if not vim.tbl_contains(options.filetypes, vim.bo[buffer].filetype) then
    problem = 'this buffer is in none of the languages of symls'
  elseif vim.api.nvim_buf_get_name(buffer) == '' then
    problem = 'this buffer needs a name: write it to a file first'
  elseif not problem and options.get().server then
    -- A command may come right after the :edit that starts the server.
    vim.wait(3000, function()
      return M.clients(buffer)[1] ~= nil
    end, 10)
  end
  local client = M.clients(buffer)[1]
  if not client then
    show.problem(problem or 'the server is not running: try :SymlsRestart, or see :checkhealth symls')
  end
  return client
end

--- Makes a request about the current buffer, and waits for the answer.
---@param client table
---@param method string
---@param params table
---@return table? answer nil if the request failed, which the user has then been told
function M.ask(client, method, params)
  local response, reason = M.call(client, 'request_sync', method, params, 10000, vim.api.nvim_get_current_buf())
  if not response or response.err then
    show.problem(response and response.err.message or 'no answer from the server: ' .. tostring(reason))
    return nil
  end
  return response.result or {}
end

--- Carries out one of the server's commands on a buffer, and tells the user if it fails.
---@param buffer integer
---@param command string
---@param argument table
---@param use fun(answer: any, client: table)
function M.execute(buffer, command, argument, use)
  local client = M.client_or_complain(buffer)
  if not client then
    return
  end
  local arguments = { vim.tbl_extend('keep', argument, { uri = vim.uri_from_bufnr(buffer) }) }
  local params = { command = command, arguments = arguments }
  M.call(client, 'request', 'workspace/executeCommand', params, function(failure, answer)
    if failure then
      show.problem(failure.message)
    elseif vim.api.nvim_buf_is_loaded(buffer) then
      use(answer, client)
    end
  end, buffer)
end

return M
