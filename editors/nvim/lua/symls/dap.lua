-- The adapter and the configurations for nvim-dap.
local options = require('symls.options')

local M = {}

--- Completes a launch with the buffer's text and an input. nvim-dap calls this after it has expanded ${…} in the
--- configuration, so a program or an input that holds such a thing stays as it is.
---@param config table
---@param launch fun(config: table)
local function enrich(config, launch)
  local buffer = vim.api.nvim_get_current_buf()
  if vim.fn.fnamemodify(config.program or '', ':p') ~= vim.api.nvim_buf_get_name(buffer) then
    return launch(config)
  end
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n') .. '\n'
  local lang = vim.tbl_contains(options.languages, vim.bo[buffer].filetype) and vim.bo[buffer].filetype or nil
  require('symls.examples').choose(config.input and { input = config.input }, function(subject)
    launch(vim.tbl_extend('keep', config, { input = subject.input, text = text, lang = lang }))
  end)
end

--- Tells nvim-dap of symls, if it is installed. What the user has configured stays.
---@return table? dap
function M.register()
  local is_installed, dap = pcall(require, 'dap')
  if not is_installed then
    return nil
  end
  dap.adapters.symls = dap.adapters.symls
    or { type = 'executable', command = options.program(), args = { 'dap' }, enrich_config = enrich }
  for _, language in ipairs(options.languages) do
    dap.configurations[language] = dap.configurations[language]
      or {
        {
          type = 'symls',
          request = 'launch',
          name = 'Debug an example or an input',
          program = '${file}',
          stopOnEntry = true,
        },
      }
  end
  return dap
end

return M
