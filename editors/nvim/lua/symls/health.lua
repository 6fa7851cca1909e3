-- :checkhealth symls
local options = require('symls.options')
local parsers = require('symls.parsers')

local M = {}

---@param kind 'start'|'ok'|'info'|'warn'|'error'
---@param message string
local function report(kind, message)
  local health = vim.health or require('health')
  local write = health[kind] or health['report_' .. kind]
  write(message)
end

local option_types = { path = 'string', on_attach = 'function' }

local function check_options()
  if vim.g.symls ~= nil and type(vim.g.symls) ~= 'table' then
    return report('error', 'vim.g.symls must be a table')
  end
  for name, value in pairs(vim.g.symls or {}) do
    local wanted = option_types[name] or type(options.defaults[name])
    if wanted == 'nil' then
      report('warn', ('vim.g.symls.%s is not an option: see :help symls-options'):format(name))
    elseif type(value) ~= wanted then
      report('error', ('vim.g.symls.%s must be a %s'):format(name, wanted))
    end
  end
end

local function check_server()
  local problem = options.program_problem()
  if problem then
    return report('error', problem)
  end
  local version = vim.trim(vim.fn.system({ options.program(), '--version' }))
  local is_symls = vim.v.shell_error == 0 and vim.startswith(version, 'symls')
  report(is_symls and 'ok' or 'error', ('%s --version: %s'):format(vim.fn.exepath(options.program()), version))
  for _, client in ipairs(require('symls.server').clients()) do
    report('ok', 'running in ' .. (client.config.root_dir or 'no project'))
  end
  report('info', 'log: ' .. vim.lsp.get_log_path())
end

---@param language string
local function check_parser(language)
  local problem = 'it is still being built'
  local is_done = false
  parsers.load(language, function(build_problem)
    is_done, problem = true, build_problem
  end)
  vim.wait(60000, function()
    return is_done
  end, 20)
  local get_query = vim.treesitter.query.get or vim.treesitter.query.get_query
  for _, query in ipairs(not problem and { 'highlights', 'folds', 'indents', 'locals', 'textobjects' } or {}) do
    local is_read, result = pcall(get_query, language, query)
    if not (is_read and result) then
      problem = ('%s.scm: %s'):format(query, result or 'not found')
    end
  end
  report(problem and 'error' or 'ok', ('%s: %s'):format(language, problem or 'parser and queries'))
end

function M.check()
  report('start', 'Server')
  check_options()
  check_server()
  report('start', 'Tree-sitter')
  if options.get().treesitter then
    vim.tbl_map(check_parser, options.languages)
  else
    report('info', 'turned off in vim.g.symls')
  end
  report('start', 'Debugger')
  if require('symls.dap').register() then
    report('ok', 'nvim-dap is configured')
  else
    report('info', 'install nvim-dap to debug')
  end
end

return M
