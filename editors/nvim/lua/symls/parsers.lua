-- Builds a language's tree-sitter parser from the clone's grammars/ when it is first needed. The parser and its
-- queries go into a cache folder that is named after their sources, so that a pull never leaves either out of date.
local options = require('symls.options')

local M = {}

---@param folder string
---@param extension string
---@return string[]
local function files_in(folder, extension)
  local paths = {}
  for _, name in ipairs(vim.fn.isdirectory(folder) == 1 and vim.fn.readdir(folder) or {}) do
    if vim.endswith(name, extension) then
      table.insert(paths, folder .. '/' .. name)
    end
  end
  return paths
end

---@class symls.Grammar
---@field sources string[]
---@field queries string[]
---@field target string

---@param language string
---@return symls.Grammar
local function grammar_of(language)
  local folder = options.clone .. '/grammars/'
  local sources = files_in(folder .. language .. '/src', '.c')
  local queries = files_in(folder .. language .. '/queries', '.scm')
  local texts = { vim.loop.os_uname().machine }
  for _, paths in ipairs({ sources, queries, files_in(folder .. 'common', '.h') }) do
    for _, path in ipairs(paths) do
      vim.list_extend(texts, vim.fn.readfile(path))
    end
  end
  local digest = vim.fn.sha256(table.concat(texts, '\n')):sub(1, 12)
  local target = ('%s/symls/%s-%s'):format(vim.fn.stdpath('cache'), language, digest)
  return { sources = sources, queries = queries, target = target }
end

---@return string[]? command
function M.compiler()
  for _, candidate in ipairs({ vim.env.CC or '', 'cc', 'gcc', 'clang' }) do
    local command = vim.split(vim.trim(candidate), '%s+')
    if vim.fn.executable(command[1]) == 1 then
      return command
    end
  end
end

---@param language string
---@param grammar symls.Grammar
---@param done fun(problem?: string)
local function build(language, grammar, done)
  local command = M.compiler()
  if #grammar.sources == 0 then
    return done(('%s has no grammars/: load the plugin from a whole clone'):format(options.clone))
  elseif not command then
    return done('there is no C compiler: install one, or set $CC')
  end
  -- The folder gets its name only when it is whole, since another Neovim may be looking for it.
  local draft = ('%s.%d'):format(grammar.target, vim.fn.getpid())
  local could_write, problem = pcall(function()
    vim.fn.mkdir(draft .. '/parser', 'p')
    vim.fn.mkdir(draft .. '/queries/' .. language, 'p')
    for _, query in ipairs(grammar.queries) do
      assert(vim.loop.fs_copyfile(query, ('%s/queries/%s/%s'):format(draft, language, vim.fn.fnamemodify(query, ':t'))))
    end
  end)
  if not could_write then
    return done(tostring(problem))
  end
  local library = ('%s/parser/%s.so'):format(draft, language)
  vim.list_extend(command, { '-shared', '-fPIC', '-O1', '-o', library, unpack(grammar.sources) })
  local complaints = {}
  vim.fn.jobstart(command, {
    stderr_buffered = true,
    on_stderr = function(_, lines)
      complaints = lines
    end,
    on_exit = function(_, status)
      if status == 0 then
        vim.loop.fs_rename(draft, grammar.target)
      end
      vim.fn.delete(draft, 'rf')
      local is_built = vim.fn.isdirectory(grammar.target) == 1
      done(not is_built and vim.trim(('%s failed. %s'):format(command[1], table.concat(complaints, '\n'))) or nil)
    end,
  })
end

---@type table<string, { waiting?: function[], problem?: string }>
local states = {}

--- Puts a language's parser and queries on the runtime path, and then calls back.
---@param language string
---@param use fun(problem?: string)
function M.load(language, use)
  local state = states[language]
  if state and state.waiting then
    return table.insert(state.waiting, use)
  elseif state then
    return use(state.problem)
  end
  states[language] = { waiting = { use } }
  local grammar = grammar_of(language)
  local function finish(problem)
    local waiting = states[language].waiting
    states[language] = { problem = problem }
    if not problem then
      vim.opt.runtimepath:append(grammar.target)
    end
    for _, callback in ipairs(waiting) do
      callback(problem)
    end
  end
  if vim.fn.isdirectory(grammar.target) == 1 then
    finish()
  else
    build(language, grammar, finish)
  end
end

return M
