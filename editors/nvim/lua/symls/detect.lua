-- File types. This follows internal/syntax/detect.go, and a test holds the two to the same answers.
local M = {}

local extensions = {
  symbolverse = 'symbolverse',
  symbolprose = 'symbolprose',
  spr = 'symbolprose',
  symp = 'symp',
  symploke = 'symploke',
  splk = 'symploke',
  symlah = 'symlah',
  sexpr = 'sexpr',
}

local first_keywords = {
  REWRITE = 'symbolverse',
  FETCH = 'symbolverse',
  FILE = 'symbolverse',
  GRAPH = 'symbolprose',
  SYMP = 'symp',
}

local symlah_keywords = require('symls.symlah_keywords')

local sample_lines, sample_size = 2000, 64 * 1024

---@param buffer integer
---@return string
local function sample(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, sample_lines, false), '\n'):sub(1, sample_size) .. '\n'
end

---@alias symls.CommentEnd fun(text: string, at: integer): integer? where the comment that starts here ends

---@type symls.CommentEnd
local function slash_comment_end(text, at)
  local fence = text:match('^(///+)[ \t]*\n', at)
  if fence and #fence % 2 == 1 then
    return select(2, text:find('\n[ \t]*' .. fence .. '%f[^/]', at))
  end
  return select(2, text:find('^/[^/\n]*/', at))
end

---@type symls.CommentEnd
local function c_comment_end(text, at)
  return select(2, text:find('^//[^\n]*', at)) or select(2, text:find('^/%*.-%*/', at))
end

---@param text string
---@param at integer
---@param comment_end symls.CommentEnd
---@return integer
local function skip_comments(text, at, comment_end)
  while true do
    at = text:match('^%s*()', at)
    local last = comment_end(text, at)
    if not last then
      return at
    end
    at = last + 1
  end
end

---@param text string
---@return string?
local function by_first_form(text)
  for _, comment_end in ipairs({ slash_comment_end, c_comment_end }) do
    local at = skip_comments(text, 1, comment_end)
    local keyword = text:sub(at, at) == '(' and text:match('^(%u+)[%s()"/]', skip_comments(text, at + 1, comment_end))
    if first_keywords[keyword] then
      return first_keywords[keyword]
    end
  end
end

---@param text string
---@return boolean
local function starts_with_statement(text)
  local start = skip_comments(text, 1, function(_, at)
    return select(2, text:find('^#[^\n]*', at))
  end)
  local line = text:match('^[^\n]*', start):gsub('^[%w\128-\255]+%s*%[[^%]]*%]', ''):gsub('^[%w\128-\255]*', '')
  local keyword = line:match('^%s*<%s*(%a+)>') or line:match('^%s*<%s*(%a+)%s.*>')
  return keyword ~= nil and vim.tbl_contains(symlah_keywords, keyword:lower())
end

--- Returns the language of a file that has no extension, or ".sv", which SystemVerilog has too.
---@param path string
---@param buffer? integer
---@return string?
local function by_content(path, buffer)
  local extension = vim.fn.fnamemodify(path, ':e')
  if not buffer or buffer < 0 or extension ~= 'sv' and extension ~= '' then
    return nil
  end
  local text = sample(buffer)
  local language = by_first_form(text)
  if extension == '' then
    return language or starts_with_statement(text) and 'symlah' or nil
  end
  -- The rules themselves keep a file ours while a mistake near its start hides the first form.
  local has_rules = ('\n' .. text):find('\n[ \t]*%(%s*REWRITE%s') or text:find('%(%s*READ%s*%(%s*EXP%s')
  return (language == 'symbolverse' or has_rules) and 'symbolverse' or nil
end

--- Tells whether a Symbolprose buffer is in the 2025 dialect, which has C's comments.
---@param buffer integer
---@return boolean
function M.is_2025_dialect(buffer)
  local text = sample(buffer)
  local shows_it = text:find('%(%s*SOURCE%s+BEGIN%s*%)')
    or text:find('%(%s*INSTR[%s()]')
    or text:find('%(%s*COMPUTE[%s()]')
  return shows_it ~= nil and not text:find('%(%s*SOURCE%s+begin%s*%)')
end

function M.register()
  local group = vim.api.nvim_create_augroup('symls.detect', {})
  -- A new file has no content to go by until it is written.
  local content_events = { 'BufWritePost' }
  if vim.fn.has('nvim-0.8') == 1 then
    -- A pattern that gives nothing leaves the file to the other rules, which an entry for the extension would replace.
    local pattern = { ['.*%.sv'] = by_content, ['[^.]+'] = { by_content, { priority = -math.huge } } }
    vim.filetype.add({ extension = extensions, pattern = pattern })
  else
    table.insert(content_events, 'BufRead')
    for extension, language in pairs(extensions) do
      vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
        group = group,
        pattern = '*.' .. extension,
        command = 'setfiletype ' .. language,
      })
    end
  end
  vim.api.nvim_create_autocmd(content_events, {
    group = group,
    nested = true,
    callback = function(event)
      local is_a_guess = vim.tbl_contains({ '', 'conf', 'systemverilog' }, vim.bo[event.buf].filetype)
      local language = is_a_guess and by_content(vim.api.nvim_buf_get_name(event.buf), event.buf)
      if language then
        vim.bo[event.buf].filetype = language
      end
    end,
  })
end

return M
