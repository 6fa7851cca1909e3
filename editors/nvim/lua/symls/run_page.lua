-- The text of the Run buffer: a run's result, its explanation and a page of its steps.
local M = {}

---@alias symls.Line string[] parts that are plain and marked by turns
---@alias symls.Place { uri: string, range: table, label: string }

---@class symls.Row
---@field text string
---@field marks integer[][] the start and end, in bytes, of each marked part
---@field group? string the highlight of the whole row
---@field place? symls.Place
---@field edit? table
---@field fold? integer

---@class symls.Run
---@field name string its input
---@field result table the answer to symls.result
---@field explanation? table the answer to symls.explanation
---@field steps table[] the answer to symls.steps

local verdicts = {
  passed = '✓ Passed in',
  ran = '→ Ran in',
  failed = '✗ Failed after',
  error = '✗ Error after',
  limit = '✗ Stopped at a limit after',
}

--- A value with more lines than this starts folded.
local longest_unfolded = 12

---@param rows symls.Row[]
---@param text string
---@param fields? table
local function add(rows, text, fields)
  table.insert(rows, vim.tbl_extend('force', { text = text, marks = {} }, fields or {}))
end

---@param rows symls.Row[]
---@param lead string what stands before the first line
---@param lines symls.Line[]
---@param fields table
local function add_value(rows, lead, lines, fields)
  local indent = (' '):rep(vim.fn.strdisplaywidth(lead))
  for number, parts in ipairs(lines) do
    local text, marks = number == 1 and lead or indent, {}
    for index, part in ipairs(parts) do
      if index % 2 == 0 then
        table.insert(marks, { #text, #text + #part })
      end
      text = text .. part
    end
    table.insert(rows, { text = text, marks = marks, place = fields.place, fold = fields.fold })
  end
end

---@param rows symls.Row[]
---@param title string
local function add_heading(rows, title)
  add(rows, '')
  add(rows, title, { group = 'Title' })
end

---@param place? symls.Place
---@return string
local function label(place)
  return place and place.label .. ': ' or ''
end

---@param rows symls.Row[]
---@param run symls.Run
local function add_result(rows, run)
  local result = run.result
  local ok = result.status == 'passed' or result.status == 'ran'
  local steps = result.steps == 1 and '1 step' or ('%d steps'):format(result.steps)
  add(rows, ('%s %s: %s'):format(verdicts[result.status], steps, run.name), {
    group = ok and 'SymlsPassed' or 'SymlsFailed',
  })
  if result.message ~= '' then
    add(rows, label(result.failure) .. result.message, { place = result.failure })
  end
  for _, value in ipairs({ { 'Result', result.outputLines }, { 'Expected', result.expectedLines } }) do
    local title, lines = unpack(value)
    if #lines > 0 then
      add_heading(rows, title)
      add_value(rows, '  ', lines, { fold = #lines > longest_unfolded and 1 or nil })
    end
  end
end

---@param rows symls.Row[]
---@param explanation table
local function add_explanation(rows, explanation)
  add_heading(rows, 'Why')
  add(rows, '  ' .. explanation.headline)
  for _, remark in ipairs(explanation.remarks) do
    local indent = ('  '):rep(remark.depth + 1)
    add(rows, indent .. label(remark.place) .. remark.text, { place = remark.place })
    if remark.edit then
      add(rows, indent .. '  [Apply]', { edit = remark.edit, group = 'Underlined' })
    end
  end
end

---@param rows symls.Row[]
---@param run symls.Run
local function add_steps(rows, run)
  local first, last = run.steps[1].number, run.steps[#run.steps].number
  add_heading(rows, ('Steps %d to %d of %d'):format(first, last, run.result.steps))
  for _, step in ipairs(run.steps) do
    local indent = ('| '):rep(math.min(step.depth, 8))
    add(rows, ('%5d  %s%s'):format(step.number, indent, step.description), { place = step.place, fold = -1 })
    for _, value in ipairs(step.values) do
      add_value(rows, ('         %s = '):format(value.name), value.lines, { place = step.place, fold = 1 })
    end
  end
end

--- A row's `fold` is 1 inside a fold, and -1 where a new one starts.
---@param run symls.Run
---@return symls.Row[]
function M.rows(run)
  local rows = {}
  add_result(rows, run)
  if run.explanation then
    add_explanation(rows, run.explanation)
  end
  if #run.steps > 0 then
    add_steps(rows, run)
  end
  return rows
end

return M
