-- The Run buffer, and its keys.
local examples = require('symls.examples')
local page = require('symls.run_page')
local server = require('symls.server')
local show = require('symls.show')

local M = {}

local page_size = 100
local namespace = vim.api.nvim_create_namespace('symls.run_view')

---@class symls.View: symls.Run
---@field program integer the program's buffer
---@field tick integer its changedtick at the run
---@field subject symls.Subject
---@field encoding string
---@field rows? symls.Row[]

---@type symls.View? the one in the buffer
local shown

---@return string the 'foldexpr' of the buffer
function M.fold_level()
  local row = shown and shown.rows[vim.v.lnum] or {}
  return ({ [-1] = '>1', [1] = '1' })[row.fold] or '0'
end

---@param view symls.View
---@param place symls.Place
local function jump(view, place)
  local buffer = vim.uri_to_bufnr(place.uri)
  local window = vim.fn.win_findbuf(buffer)[1] or vim.fn.win_findbuf(view.program)[1]
  if window then
    vim.api.nvim_set_current_win(window)
  else
    vim.cmd('aboveleft split')
  end
  if vim.lsp.util.show_document then
    vim.lsp.util.show_document(place, view.encoding, { focus = true })
  else
    vim.lsp.util.jump_to_location(place, view.encoding)
  end
end

---@param view symls.View
local function act_on_line(view)
  local row = view.rows[vim.fn.line('.')]
  if row.place then
    jump(view, row.place)
  elseif not row.edit then
    show.problem('this line has no place in the program')
  elseif view.tick ~= vim.api.nvim_buf_get_changedtick(view.program) then
    show.problem('the program has changed since this edit was suggested: press r to run it again')
  else
    vim.lsp.util.apply_workspace_edit(row.edit, view.encoding)
    M.open(view.program, view.subject)
  end
end

---@param buffer integer
---@param rows symls.Row[]
local function highlight(buffer, rows)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for number, row in ipairs(rows) do
    for _, mark in ipairs(row.group and { { 0, #row.text } } or row.marks) do
      local options = { end_col = mark[2], hl_group = row.group or 'SymlsChange' }
      vim.api.nvim_buf_set_extmark(buffer, namespace, number - 1, mark[1], options)
    end
  end
end

---@type fun(view: symls.View, first: integer, is_new?: boolean)
local turn_to

---@param view symls.View
---@param buffer integer
local function map_keys(view, buffer)
  local first = view.steps[1] and view.steps[1].number or 1
  local keys = {
    ['<CR>'] = act_on_line,
    [']]'] = function()
      turn_to(view, vim.v.count > 0 and vim.v.count or first + page_size)
    end,
    ['[['] = function()
      turn_to(view, first - page_size)
    end,
    r = function()
      M.open(view.program, view.subject)
    end,
  }
  for key, action in pairs(keys) do
    vim.keymap.set('n', key, function()
      if vim.api.nvim_buf_is_loaded(view.program) then
        action(view)
      else
        show.problem("the program's buffer is closed")
      end
    end, { buffer = buffer, nowait = true })
  end
end

---@param view symls.View
---@param at_steps boolean put the cursor on the first step
local function draw(view, at_steps)
  view.rows = page.rows(view)
  shown = view
  local lines, first_step = {}, nil
  for number, row in ipairs(view.rows) do
    lines[number] = row.text
    first_step = first_step or row.fold == -1 and number or nil
  end
  local buffer = show.window('run', table.concat(lines, '\n'))
  highlight(buffer, view.rows)
  map_keys(view, buffer)
  vim.api.nvim_win_call(vim.fn.bufwinid(buffer), function()
    vim.cmd([[setlocal foldmethod=expr foldexpr=v:lua.require'symls.run_view'.fold_level()]])
    vim.cmd([[setlocal foldtext=getline(v:foldstart) foldlevel=0 breakindent fillchars+=fold:\ ]])
    if at_steps and first_step then
      vim.cmd(('normal! %dGzt'):format(first_step - 1))
    end
  end)
end

turn_to = function(view, first, is_new)
  first = math.max(1, math.min(first, view.result.steps))
  local argument = vim.tbl_extend('force', view.subject, { first = first, count = page_size })
  server.execute(view.program, 'symls.steps', argument, function(steps)
    view.steps = steps
    draw(view, not is_new)
  end)
end

--- Runs a program and shows the run. One that goes wrong is explained too.
---@param program integer
---@param subject symls.Subject
function M.open(program, subject)
  local tick = vim.api.nvim_buf_get_changedtick(program)
  server.execute(program, 'symls.result', subject, function(result, client)
    local name = examples.name({ input = subject.input or '' })
    local view = { program = program, tick = tick, subject = subject, name = name, result = result, steps = {} }
    view.encoding = client.offset_encoding
    if result.status == 'passed' or result.status == 'ran' then
      return turn_to(view, 1, true)
    end
    server.execute(program, 'symls.explanation', subject, function(explanation)
      view.explanation = explanation
      turn_to(view, 1, true)
    end)
  end)
end

return M
