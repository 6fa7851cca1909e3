-- What a scenario can do and see: it types keys, answers prompts and reads the screen.
local M = {}

local patience_in_seconds = 60

---@type string[]
local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end

---@return string
function M.screen()
  vim.cmd('redraw')
  local rows = {}
  for row = 1, vim.o.lines do
    local cells = {}
    for column = 1, vim.o.columns do
      table.insert(cells, vim.fn.screenstring(row, column))
    end
    table.insert(rows, (table.concat(cells):gsub(' +$', '')))
  end
  return table.concat(rows, '\n')
end

---@param scenario function
function M.play(scenario)
  local thread = coroutine.create(function()
    scenario()
    -- Neovim does not wait for its servers when it quits, and can then die of a write to one that has gone.
    local server = require('symls.server')
    vim.lsp.stop_client(server.clients())
    M.wait_for('the servers to stop', function()
      return #server.clients() == 0
    end)
  end)
  local function resume()
    local ok, problem = coroutine.resume(thread)
    local history = vim.fn.execute('messages')
    if ok and (history:find('\nE%d+:') or history:find('Error')) then
      ok, problem = false, 'the editor showed an error: ' .. history
    end
    if not ok then
      local screen = M.screen():gsub('\n~\n[~\n]*', '\n')
      io.write(('\n%s\nmessages: %s\n%s\n'):format(debug.traceback(thread, problem), vim.inspect(messages), screen))
      vim.cmd('cquit')
    elseif coroutine.status(thread) == 'dead' then
      io.write('The scenario passed.\n')
      vim.cmd('qall!')
    else
      vim.defer_fn(resume, 5)
    end
  end
  vim.schedule(resume)
end

---@param what string
---@param has_happened fun(): any
function M.wait_for(what, has_happened)
  local deadline = os.time() + patience_in_seconds
  while not has_happened() do
    assert(os.time() < deadline, 'waited in vain for ' .. what)
    coroutine.yield()
  end
end

function M.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ('got %s, want %s'):format(vim.inspect(actual), vim.inspect(expected)))
end

--- Types keys, and waits until the editor has dealt with them.
---@param keys string
function M.type(keys)
  vim.g.typed = false
  keys = keys .. '<Cmd>let g:typed = v:true<CR>'
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), 't', false)
  M.wait_for('the keys ' .. keys, function()
    return vim.g.typed
  end)
end

--- Types a program at the cursor as a user does, who leaves the indentation to the editor.
---@param text string
function M.type_program(text)
  local in_fence = false
  for number, line in ipairs(vim.split(text, '\n')) do
    local keys = in_fence and line or vim.trim(line)
    if vim.bo.filetype == 'symlah' then
      keys = keys:gsub('^([^#<%s]+)%s+<', '%1<')
    end
    in_fence = in_fence ~= (vim.trim(line) == '///')
    M.type((number == 1 and 'i' or '<CR>') .. keys:gsub('<', '<lt>'))
  end
  M.type('<Esc>')
end

--- Returns the text of a file in the repository, without its last line end.
---@param path string
---@return string
function M.repository_file(path)
  return table.concat(vim.fn.readfile(vim.env.REPOSITORY .. '/' .. path), '\n')
end

--- Opens a file, and waits for the server to attach.
---@param path string
function M.open(path)
  M.type(':edit ' .. path .. '<CR>')
  M.wait_for('the server', function()
    return require('symls.server').clients(0)[1]
  end)
end

--- Puts the cursor at the start of the first such text.
---@param text string
function M.go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search([[\V\C]] .. vim.fn.escape(text, [[\]]), 'cW') > 0, 'there is no ' .. text)
end

---@param text string
function M.see(text)
  M.wait_for(('%q on the screen'):format(text), function()
    return M.screen():find(text, 1, true)
  end)
end

---@param text string
function M.see_no(text)
  M.wait_for(('%q to go'):format(text), function()
    return not M.screen():find(text, 1, true)
  end)
end

--- Waits until tree-sitter has captured a text, and it is drawn otherwise than plain text is.
---@param text string
---@param capture string
function M.see_highlight(text, capture)
  M.go_to(text)
  local buffer, line, column = vim.api.nvim_get_current_buf(), vim.fn.line('.'), vim.fn.col('.')
  M.wait_for(('%q as a %s'):format(text, capture), function()
    local highlighter = require('vim.treesitter.highlighter').active[buffer]
    if not highlighter then
      return false
    end
    local query = highlighter:get_query(highlighter.tree:lang()):query()
    for id, node in query:iter_captures(highlighter.tree:parse()[1]:root(), buffer, line - 1, line) do
      local _, from, _, to = node:range()
      if vim.startswith(query.captures[id], capture) and from < column and column <= to then
        vim.cmd('redraw')
        local at = vim.fn.screenpos(0, line, column)
        return vim.fn.screenattr(at.row, at.col) ~= 0
      end
    end
  end)
end

--- Waits for a message that has not been read yet.
---@param text string
function M.read(text)
  M.wait_for(('the message %q'):format(text), function()
    for number, message in ipairs(messages) do
      if message:find(text, 1, true) then
        return table.remove(messages, number)
      end
    end
  end)
end

--- Waits until the buffer's diagnostics have these codes. A repair's mark comes later than the others, if at all, so it
--- counts only where it is asked for.
---@param codes string[] in order
function M.see_diagnostics(codes)
  M.wait_for('the diagnostics ' .. vim.inspect(codes), function()
    local shown = vim.tbl_map(function(diagnostic)
      return diagnostic.code
    end, vim.diagnostic.get(0))
    shown = vim.tbl_filter(function(code)
      return code ~= 'example/suspect' or vim.tbl_contains(codes, code)
    end, shown)
    table.sort(shown)
    return vim.deep_equal(shown, codes)
  end)
end

--- Makes ready to choose, in the next menu, the first item that holds a text.
---@param text string
function M.will_choose(text)
  vim.ui.select = function(items, options, choose)
    local titles = vim.tbl_map(options.format_item, items)
    for number, title in ipairs(titles) do
      if title:find(text, 1, true) then
        return choose(items[number], number)
      end
    end
    error(('%q is not among %s'):format(text, vim.inspect(titles)))
  end
end

--- Waits for a prompt, and types at it.
---@param keys string
function M.answer(keys)
  M.wait_for('a prompt', function()
    return vim.fn.getcmdtype() == '@'
  end)
  M.type(keys)
end

---@param buffer? integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), '\n')
end

return M
