-- Messages, and the window for what is too long to be one.
local M = {}

---@param message string
function M.problem(message)
  vim.notify('symls: ' .. message, vim.log.levels.WARN)
end

---@type table<string, integer>
local buffers = {}

--- Closes the current window, and goes back to the one that the user came from.
local function close()
  local previous = vim.fn.win_getid(vim.fn.winnr('#'))
  vim.cmd(vim.fn.winnr('$') > 1 and 'close' or 'bwipeout')
  vim.fn.win_gotoid(previous)
end

---@param name string
---@return integer buffer
local function scratch(name)
  local buffer = buffers[name]
  if not (buffer and vim.api.nvim_buf_is_valid(buffer)) then
    buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(buffer, 'symls://' .. name)
    vim.bo[buffer].bufhidden = 'wipe'
    vim.keymap.set('n', 'q', close, { buffer = buffer, nowait = true })
    buffers[name] = buffer
  end
  return buffer
end

--- Shows a text in a window below the others, and moves the cursor there so that `q` closes it. A result that comes
--- late, when the user is typing again, leaves the cursor where it is.
---@param name string the same name uses the same window
---@param text string
---@param filetype? string code is not wrapped
---@return integer buffer
function M.window(name, text, filetype)
  local buffer, lines = scratch(name), vim.split(text:gsub('\n$', ''), '\r?\n')
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
  if vim.fn.bufwinid(buffer) == -1 then
    local current = vim.api.nvim_get_current_win()
    vim.cmd('keepalt botright split | keepalt buffer ' .. buffer)
    vim.cmd('setlocal linebreak nonumber norelativenumber nospell nolist winfixheight')
    vim.cmd(filetype and 'setlocal nowrap' or 'setlocal wrap')
    vim.bo.filetype = filetype or ''
    vim.api.nvim_set_current_win(current)
  end
  local window, rows = vim.fn.bufwinid(buffer), 0
  for _, line in ipairs(lines) do
    local wrapped_rows = math.ceil(vim.fn.strdisplaywidth(line) / vim.api.nvim_win_get_width(window))
    rows = rows + (filetype and 1 or math.max(1, wrapped_rows))
  end
  vim.api.nvim_win_set_height(window, math.min(rows + 1, math.floor(vim.o.lines / 2)))
  vim.api.nvim_win_set_cursor(window, { 1, 0 })
  if vim.api.nvim_get_mode().mode == 'n' then
    vim.api.nvim_set_current_win(window)
  end
  return buffer
end

--- Shows a result: as a message if it fits in one, and otherwise in a window.
---@param text string
---@param ok boolean
function M.result(text, ok)
  local window_is_open = buffers.result and vim.fn.bufwinid(buffers.result) ~= -1
  -- A message wider than the command line would wait for a key.
  if window_is_open or text:find('\n') or vim.fn.strdisplaywidth(text) > vim.v.echospace then
    M.window('result', text)
  else
    vim.notify(text, ok and vim.log.levels.INFO or vim.log.levels.WARN)
  end
end

return M
