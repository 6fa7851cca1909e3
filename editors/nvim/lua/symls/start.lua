-- Starts the language server: through vim.lsp.enable from Neovim 0.11, and by hand before.
local options = require('symls.options')
local server = require('symls.server')

local M = {}

local is_modern = vim.fn.has('nvim-0.11') == 1
local root_markers = { 'symls.toml', '.git' }

---@param client table
---@param buffer integer
local function on_attach(client, buffer)
  if is_modern then
    -- Without this a completion's snippet is not applied. Only the first call's options count, so it waits for any
    -- call of the user's.
    vim.schedule(function()
      if vim.lsp.buf_is_attached(buffer, client.id) then
        vim.lsp.completion.enable(true, client.id, buffer)
      end
    end)
  else
    vim.bo[buffer].omnifunc = "v:lua.require'symls.complete'.omnifunc"
    vim.bo[buffer].tagfunc = 'v:lua.vim.lsp.tagfunc'
  end
  require('symls.results').follow(buffer)
  local users_own = options.get().on_attach
  if users_own then
    users_own(client, buffer)
  end
end

---@return table config for vim.lsp.config or vim.lsp.start_client
function M.config()
  -- The plugin shows results itself, so the server need not send them as messages and inlay hints too.
  local own = { runMessages = false, resultHints = not options.get().results }
  local settings = { symls = vim.tbl_extend('force', own, options.get().settings) }
  local commands = {}
  local names = { 'symls.runExample', 'symls.runExamples', 'symls.why', 'symls.expandMacro', 'symls.references' }
  for _, name in ipairs(names) do
    commands[name] = function(command, context)
      require('symls.run').offered[name](context.bufnr, command.arguments[1])
    end
  end
  return {
    name = 'symls',
    cmd = { options.program(), 'lsp' },
    filetypes = options.filetypes,
    root_markers = root_markers,
    -- Neovim would pull diagnostics only for the buffer that changed, and not for those that import it.
    capabilities = { experimental = { symlsResults = true }, textDocument = { diagnostic = vim.NIL } },
    init_options = settings,
    settings = settings,
    commands = commands,
    handlers = {
      ['symls/resultsChanged'] = function(_, _, context)
        for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(context.client_id)) do
          require('symls.results').refresh(buffer)
        end
      end,
    },
  }
end

---@param path string
---@return string?
local function root_of(path)
  for _, marker in ipairs(root_markers) do
    local folder, below = vim.fn.fnamemodify(path, ':h'), path
    while folder ~= below do
      if vim.loop.fs_stat(folder .. '/' .. marker) then
        return folder
      end
      folder, below = vim.fn.fnamemodify(folder, ':h'), folder
    end
  end
end

--- Moves the cursor where the server asks, such as into a new example. Neovim does that itself from 0.9.
---@param params { uri: string, selection: table }
---@param context { client_id: integer }
---@return { success: boolean }
local function show_document(_, params, context)
  local encoding = vim.lsp.get_client_by_id(context.client_id).offset_encoding
  return { success = vim.lsp.util.jump_to_location({ uri = params.uri, range = params.selection }, encoding) == true }
end

---@type table<string, integer> the clients' ids by root, before 0.11
local started = {}

---@param buffer integer
local function start_without_lsp_enable(buffer)
  local root = root_of(vim.api.nvim_buf_get_name(buffer))
  local key = root or ''
  if not (started[key] and vim.lsp.get_client_by_id(started[key])) then
    local config = M.config()
    config.capabilities = vim.tbl_deep_extend('force', vim.lsp.protocol.make_client_capabilities(), config.capabilities)
    -- The preview window would show Markdown as it is written.
    config.capabilities.textDocument.completion.completionItem.documentationFormat = { 'plaintext' }
    if not vim.lsp.handlers['window/showDocument'] then
      config.capabilities.window.showDocument = { support = true }
      config.handlers['window/showDocument'] = show_document
    end
    config.root_dir, config.on_attach = root, on_attach
    started[key] = vim.lsp.start_client(config)
  end
  if started[key] then
    vim.lsp.buf_attach_client(buffer, started[key])
  end
end

local has_complained = false

---@param buffer integer
local function on_filetype(buffer)
  if vim.bo[buffer].buftype ~= '' or vim.api.nvim_buf_get_name(buffer) == '' then
    return
  end
  local problem = options.program_problem()
  local is_replaced = is_modern and not vim.deep_equal(vim.lsp.config.symls.cmd, M.config().cmd)
  if problem and not is_replaced and not has_complained then
    has_complained = true
    vim.schedule(function()
      require('symls.show').problem(problem)
    end)
  elseif not problem and not is_modern then
    start_without_lsp_enable(buffer)
  end
end

function M.enable()
  local group = vim.api.nvim_create_augroup('symls.start', {})
  if is_modern then
    -- An on_attach in the configuration would be lost to the user's own.
    vim.api.nvim_create_autocmd('LspAttach', {
      group = group,
      callback = function(event)
        local client = vim.lsp.get_client_by_id(event.data.client_id)
        if client and client.name == 'symls' then
          on_attach(client, event.buf)
        end
      end,
    })
  end
  if not options.get().server then
    return
  end
  vim.api.nvim_create_autocmd('FileType', {
    group = group,
    pattern = options.filetypes,
    callback = function(event)
      on_filetype(event.buf)
    end,
  })
  if is_modern then
    vim.lsp.enable('symls')
  end
end

function M.restart()
  for _, client in ipairs(server.clients()) do
    server.call(client, 'stop', true)
  end
  vim.wait(3000, function()
    return #server.clients() == 0
  end, 10)
  has_complained = false
  if is_modern then
    vim.lsp.enable('symls') -- reads the configuration again
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.tbl_contains(options.filetypes, vim.bo[buffer].filetype) then
      on_filetype(buffer)
    end
  end
end

return M
