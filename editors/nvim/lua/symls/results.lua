-- Keeps a buffer's lenses, and the virtual text with its examples' results, up to date.
local options = require('symls.options')
local server = require('symls.server')

local M = {}

local namespace = vim.api.nvim_create_namespace('symls.results')

--- How many milliseconds after an edit to ask again, in case the server has no new results to tell of.
local pause = 300

---@param label string
---@return string
local function highlight_of(label)
  if vim.startswith(label, '✓') then
    return 'SymlsPassed'
  elseif vim.startswith(label, '✗') then
    return 'SymlsFailed'
  end
  return 'SymlsResult'
end

---@param buffer integer
---@param results { position: { line: integer }, label: string }[]
local function show_results(buffer, results)
  local chunks_by_line = {}
  for _, result in ipairs(results) do
    local chunks = chunks_by_line[result.position.line] or {}
    table.insert(chunks, { ' ' .. result.label, highlight_of(result.label) })
    chunks_by_line[result.position.line] = chunks
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for line, chunks in pairs(chunks_by_line) do
    -- The low priority puts a result before the lens and the diagnostics on its line.
    local mark = { virt_text = chunks, hl_mode = 'combine', priority = 1, strict = false }
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, mark)
  end
end

--- Returns the lenses to draw. The examples on one line share a lens, which opens a menu of them.
---@param lenses table[]
---@return table[]
local function condensed(lenses)
  local drawn, example_by_line = {}, {}
  for number, lens in ipairs(lenses) do
    local line, is_example = lens.range.start.line, lens.command.command == 'symls.runExample'
    if is_example and example_by_line[line] then
      example_by_line[line].command.title = 'Run example…'
    else
      -- Neovim sorts a line's lenses by their column, and would shuffle those that start together.
      local start = { line = line, character = number }
      table.insert(drawn, { range = { start = start }, command = { title = lens.command.title } })
      example_by_line[line] = is_example and drawn[#drawn] or example_by_line[line]
    end
  end
  return drawn
end

---@param buffer integer
---@param client table
---@param lenses table[]
local function show_lenses(buffer, client, lenses)
  if vim.fn.has('nvim-0.11') == 0 then
    -- Older versions leave the last lenses on the screen when there are no more.
    vim.api.nvim_buf_clear_namespace(buffer, vim.api.nvim_create_namespace('vim_lsp_codelens:' .. client.id), 0, -1)
  end
  vim.lsp.codelens.save(lenses, buffer, client.id)
  vim.lsp.codelens.display(condensed(lenses), buffer, client.id)
end

--- Asks for a buffer's lenses and results. It avoids vim.lsp.codelens.refresh, which drops a call while another is
--- under way.
---@param buffer integer
function M.refresh(buffer)
  local client = vim.api.nvim_buf_is_loaded(buffer) and server.clients(buffer)[1]
  if not client then
    return
  end
  local uri, tick = vim.uri_from_bufnr(buffer), vim.b[buffer].changedtick
  local round = (vim.b[buffer].symls_round or 0) + 1
  vim.b[buffer].symls_round = round

  local function ask(method, params, show)
    server.call(client, 'request', method, params, function(failure, answer)
      local is_latest = vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].symls_round == round
      if is_latest and vim.b[buffer].changedtick ~= tick then
        M.refresh(buffer)
      elseif is_latest and not failure then
        show(answer or {})
      end
    end, buffer)
  end
  if options.get().results then
    ask('workspace/executeCommand', { command = 'symls.examples', arguments = { { uri = uri } } }, function(answer)
      show_results(buffer, answer.results or {})
    end)
  end
  if options.get().lenses then
    ask('textDocument/codeLens', { textDocument = { uri = uri } }, function(lenses)
      show_lenses(buffer, client, lenses)
    end)
  end
end

---@type table<integer, true>
local followed = {}

--- Refreshes a buffer now, and after each edit.
---@param buffer integer
function M.follow(buffer)
  if not followed[buffer] then
    followed[buffer] = true
    local timer = vim.loop.new_timer()
    local refresh = vim.schedule_wrap(function()
      M.refresh(buffer)
    end)
    local function on_change()
      timer:start(pause, 0, refresh)
    end
    vim.api.nvim_buf_attach(buffer, false, {
      on_lines = on_change,
      on_reload = on_change,
      on_detach = function()
        followed[buffer] = nil
        timer:close()
      end,
    })
  end
  M.refresh(buffer)
end

return M
