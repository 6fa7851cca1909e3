-- The commands that run a program, and those that the server's lenses and code actions name.
local examples = require('symls.examples')
local server = require('symls.server')
local show = require('symls.show')

local M = {}

---@class symls.Outcome
---@field status 'passed'|'failed'|'ran'|'error'|'limit'
---@field output string
---@field message string
---@field steps integer

---@param outcome symls.Outcome
---@return boolean
local function succeeded(outcome)
  return outcome.status == 'passed' or outcome.status == 'ran'
end

---@param outcome symls.Outcome
local function show_outcome(outcome)
  local mark = ({ passed = '✓ ', ran = '→ ' })[outcome.status] or '✗ '
  local text = outcome.output
  if outcome.status == 'passed' and outcome.message ~= '' then
    text = 'fails as expected: ' .. outcome.message
  elseif outcome.status == 'failed' or not succeeded(outcome) and text == '' then
    text = outcome.message
  elseif not succeeded(outcome) then
    text = outcome.message .. '\n' .. text
  end
  show.result(mark .. (text == '' and 'nothing' or text), succeeded(outcome))
end

---@param buffer integer
---@param subject symls.Subject
local function run(buffer, subject)
  server.execute(buffer, subject.index and 'symls.runExample' or 'symls.run', subject, show_outcome)
end

---@param buffer integer
---@param subject symls.Subject
local function why(buffer, subject)
  server.execute(buffer, 'symls.why', subject, function(text)
    show.window('result', text)
  end)
end

---@param buffer integer
---@param argument table
local function expand_macro(buffer, argument)
  server.execute(buffer, 'symls.expandMacro', argument, function(code)
    show.window('expansion', code, vim.bo[buffer].filetype)
  end)
end

local test_title = 'symls test'

---@param failures table[] quickfix items
local function list_failures(failures)
  local is_ours = vim.fn.getqflist({ title = true }).title == test_title
  if #failures > 0 or is_ours then
    local current = vim.api.nvim_get_current_win()
    vim.fn.setqflist({}, is_ours and 'r' or ' ', { title = test_title, items = failures })
    vim.cmd(('botright cwindow %d'):format(math.min(#failures + 1, 10)))
    if vim.api.nvim_win_is_valid(current) then
      vim.api.nvim_set_current_win(current)
    end
  end
end

---@param buffer integer
local function test(buffer)
  examples.list(buffer, function(all)
    if #all == 0 then
      return show.problem('this file has no examples: write input: `…` in a comment')
    end
    server.execute(buffer, 'symls.runExamples', {}, function(outcomes)
      if #outcomes ~= #all then
        return test(buffer) -- it was edited between the two requests
      end
      local failures = {}
      for number, outcome in ipairs(outcomes) do
        if not succeeded(outcome) then
          local text = ('%s: %s'):format(examples.name(all[number]), outcome.message)
          table.insert(failures, { bufnr = buffer, lnum = all[number].range.start.line + 1, text = text })
        end
      end
      list_failures(failures)
      vim.cmd('redraw')
      show.result(('%d passed, %d failed'):format(#outcomes - #failures, #failures), #failures == 0)
    end)
  end)
end

---@param buffer integer
---@param argument { position: table }
local function list_references(buffer, argument)
  server.execute(buffer, 'symls.references', argument, function(locations, client)
    local items = vim.lsp.util.locations_to_items(locations, client.offset_encoding)
    vim.fn.setqflist({}, ' ', { title = 'References', items = items })
    vim.cmd('botright cwindow')
  end)
end

---@type table<string, fun(buffer: integer, argument: table)> what lenses and code actions do, by their command
M.offered = {
  ['symls.runExample'] = run,
  ['symls.runExamples'] = test,
  ['symls.why'] = why,
  ['symls.expandMacro'] = expand_macro,
  ['symls.references'] = list_references,
}

---@param given? symls.Subject
function M.run(given)
  local buffer = vim.api.nvim_get_current_buf()
  examples.choose(given, function(subject)
    run(buffer, subject)
  end)
end

---@param given? symls.Subject
function M.why(given)
  local buffer = vim.api.nvim_get_current_buf()
  examples.choose(given, function(subject)
    why(buffer, subject)
  end)
end

---@param given? symls.Subject
function M.steps(given)
  local buffer = vim.api.nvim_get_current_buf()
  examples.choose(given, function(subject)
    require('symls.run_view').open(buffer, subject)
  end)
end

function M.test()
  test(vim.api.nvim_get_current_buf())
end

---@param given? symls.Subject
function M.graph(given)
  local buffer = vim.api.nvim_get_current_buf()
  local function draw(subject)
    server.execute(buffer, 'symls.graph', { input = subject.input }, function(dot)
      show.window('graph', dot, 'dot')
    end)
  end
  if given then
    draw(given)
  else
    examples.at_cursor(draw, function()
      draw({})
    end)
  end
end

return M
