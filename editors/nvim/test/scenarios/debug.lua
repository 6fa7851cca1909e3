-- The plugin's adapter and configuration start the real `symls dap`. nvim-dap itself is not among the test's tools, so
-- its part is played here, as its manual describes it: two tables, ${file}, and enrich_config.
local user = require('user')

local own = { { name = 'my own' } }
local dap = { adapters = {}, configurations = { symlah = own } }
package.loaded.dap = dap

--- Starts the adapter, and returns a function that sends a request and one that waits for a message.
local function connect(adapter)
  local unread, inbox, sequence = '', {}, 0
  local job = vim.fn.jobstart({ adapter.command, unpack(adapter.args) }, {
    on_stdout = function(_, lines)
      unread = unread .. table.concat(lines, '\n')
    end,
  })
  local function receive(field, value)
    user.wait_for(field .. ' ' .. value, function()
      local length, start = unread:match('^Content%-Length: (%d+)\r\n\r\n()')
      if length and #unread >= start + length - 1 then
        table.insert(inbox, vim.json.decode(unread:sub(start, start + length - 1)))
        unread = unread:sub(start + length)
      end
      for number, message in ipairs(inbox) do
        if message[field] == value then
          inbox.found = table.remove(inbox, number)
          return true
        end
      end
    end)
    assert(inbox.found.success ~= false, inbox.found.message)
    return inbox.found.body
  end
  local function send(command, arguments)
    sequence = sequence + 1
    local json = vim.json.encode({ seq = sequence, type = 'request', command = command, arguments = arguments })
    vim.fn.chansend(job, ('Content-Length: %d\r\n\r\n%s'):format(#json, json))
  end
  return send, receive
end

--- Debugs the current buffer, and returns the line of the first stop and what the run prints.
local function debug_buffer(answer)
  local config = vim.deepcopy(dap.configurations[vim.bo.filetype][1])
  local adapter, launch = dap.adapters[config.type], nil
  user.equal({ adapter.type, config.program }, { 'executable', '${file}' })
  config.program = vim.fn.expand('%:p')
  adapter.enrich_config(config, function(enriched)
    launch = enriched
  end)
  if answer then
    user.answer(answer)
  end
  user.wait_for('the launch', function()
    return launch
  end)

  local send, receive = connect(adapter)
  send('initialize', { adapterID = 'nvim-dap', linesStartAt1 = true, columnsStartAt1 = true })
  receive('command', 'initialize')
  send(launch.request, launch)
  receive('event', 'initialized')
  send('configurationDone', vim.empty_dict())
  receive('command', 'launch')
  local thread = { threadId = receive('event', 'stopped').threadId }
  send('stackTrace', thread)
  local line = receive('command', 'stackTrace').stackFrames[1].line
  send('continue', thread)
  local output = receive('event', 'output').output
  send('disconnect', vim.empty_dict())
  receive('command', 'disconnect')
  return { line, vim.trim(output) }
end

-- The text that runs is the buffer's, which is fixed and one line longer than the file.
user.open('greet.sv')
user.go_to([[\\hello]])
user.type('xggo<Esc>gg')
user.equal(debug_buffer(), { 4, '(hello Ada)' })
user.type('G')
user.equal(debug_buffer('(greet Bo)<CR>'), { 4, '(hello Bo)' })
assert(dap.configurations.symlah == own, "the user's configuration is gone")
