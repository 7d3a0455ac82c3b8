-- `:Sentential`: its subcommands, their flags and their completion.

local float = require('sentential.float')
local picture = require('sentential.picture')
local server = require('sentential.server')
local transform = require('sentential.transform')

local M = {}

--- By name. One without a value has the empty string.
---@alias sentential.Flags table<string, string>

---@class sentential.Subcommand
---@field run fun(argument: string, flags: sentential.Flags)
---@field flags? string[] as they are completed
---@field complete? fun(lead: string): string[] the candidates for its argument

local DEFAULT_LENGTH = '6'

---@param title string
---@param question table
local function show(title, question)
  question.plain = true
  server.view(question, function(view)
    float.show(title, view.text)
  end)
end

---@type table<string, sentential.Subcommand>
local subcommands = {
  parse = {
    flags = { '--show=tree', '--show=leftmost', '--show=rightmost', '--show=cyk', '--show=run', '--show=pump' },
    run = function(word, flags)
      show(word == '' and 'ε' or word, { view = 'word', word = word, show = flags.show })
    end,
  },
  words = {
    run = function(length)
      length = length == '' and DEFAULT_LENGTH or length
      if not length:match('^%d+$') or #length > 9 then
        return server.complain('expected the greatest length of a word, not ' .. length .. '.')
      end
      show('Words', { view = 'words', maxLength = tonumber(length) })
    end,
  },
  transform = { run = transform.run, complete = transform.names },
  compare = {
    flags = { '--explain', '--saved', '--subset' },
    run = function(other, flags)
      local subset, explain = flags.subset ~= nil, flags.explain ~= nil
      if flags.saved and other == '' then
        return show('Comparison', { view = 'saved', subset = subset, explain = explain })
      elseif flags.saved or other == '' then
        return server.complain('expected a file, a /regex/ or --saved to compare with.')
      end
      local path = vim.fs.abspath(vim.fs.normalize((other:gsub('\\ ', ' '))))
      local operand = other:match('^/.*/$') or vim.uri_from_fname(path)
      show('Comparison', { view = 'compare', other = operand, subset = subset, explain = explain })
    end,
    complete = function(lead)
      return vim.fn.getcompletion(lead, 'file')
    end,
  },
  tables = {
    run = function(name)
      show('Tables', { view = 'tables', table = name ~= '' and name or nil })
    end,
    complete = function()
      return { 'll1', 'lalr1' }
    end,
  },
  draw = { flags = { '--ambiguity', '--out=' }, run = picture.run },
}

---@return string[]
local function names()
  return vim.fn.sort(vim.tbl_keys(subcommands))
end

--- Takes the subcommand's own flags off the front. Anything else, such as the word `--a`, is its argument.
---@param subcommand sentential.Subcommand
---@param rest string
---@return string argument
---@return sentential.Flags
local function split_flags(subcommand, rest)
  local flags = {}
  while true do
    local name, value, after = rest:match('^%-%-(%l+)=?(%S*)%s*(.*)$')
    local is_known = vim.iter(subcommand.flags or {}):any(function(flag)
      return flag:match('%l+') == name
    end)
    if not is_known then
      return rest, flags
    end
    flags[name], rest = value, after
  end
end

---@param line string what follows `:Sentential`
function M.run(line)
  local name, rest = vim.trim(line):match('^(%S*)%s*(.*)$')
  local subcommand = subcommands[name]
  if not subcommand then
    return server.complain(('there is no subcommand %s. Expected one of %s.'):format(name, table.concat(names(), ', ')))
  end
  subcommand.run(split_flags(subcommand, rest))
end

---@param lead string the word that is being completed
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local name = line:match('%f[%a]S%a*%s+(%S+)%s')
  local subcommand = subcommands[name] or {}
  local candidates = name and vim.list_slice(subcommand.flags or {}) or names()
  candidates = vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates)
  for _, candidate in ipairs(subcommand.complete and subcommand.complete(lead) or {}) do
    -- Files are matched by Neovim itself, which also expands `~`.
    if name == 'compare' or vim.startswith(candidate, lead) then
      table.insert(candidates, candidate)
    end
  end
  return candidates
end

return M
