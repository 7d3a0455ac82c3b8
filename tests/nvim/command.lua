-- `:Sentential` and its completion. Run like main_job.lua.

local session = dofile('tests/nvim/session.lua')
local equal, eventually, contains = session.equal, session.eventually, session.contains

local function is_floating()
  return vim.api.nvim_win_get_config(0).relative ~= ''
end

--- The text of the window that the command opens, which `q` then closes.
local function shown(command)
  vim.cmd.Sentential(command)
  eventually(is_floating, true, command .. ' opens a window ' .. table.concat(session.messages))
  local text = table.concat(session.lines(), '\n')
  session.type_keys('q')
  equal(is_floating(), false, 'q closes it')
  return text
end

local function message(command)
  session.messages = {}
  vim.cmd.Sentential(command)
  eventually(function()
    return #session.messages
  end, 1, command .. ' says something')
  return session.messages[1]
end

local function completions(line)
  return vim.fn.getcompletion('Sentential ' .. line, 'cmdline')
end

local function file(name)
  return table.concat(vim.fn.readfile(name), '\n')
end

contains(message('words'), 'no grammar or automaton')

vim.fn.writefile({ 'E -> E + a | a' }, 'left sums.cfg')
session.open_attached('sums.cfg', { 'E -> E + E | a' })
equal(shown('parse a+a'), 'Accepted.\n\nE\n├─ E ─ a\n├─ +\n└─ E ─ a', 'a tree')
contains(shown('parse --show=leftmost a + a'), '⇒ a + E\n⇒ a + a')
contains(shown('parse a +'), 'Rejected: the word ends too soon')
contains(shown('words 3'), 'a\na + a')
contains(shown('tables'), 'FOLLOW')
contains(shown('tables ll1'), '! E + E / a')
contains(shown('tables lalr1'), '1 shift/reduce')
contains(shown('compare /a/'), '`a+a`')
equal(shown('compare --subset /(a|"+")*/'):find('not'), nil, 'inclusion holds')
contains(shown('compare --saved --explain'), 'Every word of this text is in the saved file')
contains(message('compare nowhere.cfg'), 'nowhere.cfg')
contains(message('tables lr9'), 'lr9')
contains(message('words many'), 'many')
contains(message('prase a'), 'compare, draw, parse, tables, transform, words')

contains(message('draw --out=rules.svg'), 'wrote')
contains(file('rules.svg'), 'Railroad diagrams')
message('draw --ambiguity --out=both.svg')
contains(file('both.svg'), 'nonterminal marked')
message('draw --out=tree.dot a + a')
contains(file('tree.dot'), 'digraph trees')
contains(message('draw a a'), 'parsing stops')
local opened
vim.ui.open = function(path)
  opened = path
end
message('draw a')
contains(file(opened), 'A parse tree')

equal(completions('t'), { 'tables', 'transform' }, 'subcommands')
equal(completions('parse --show=c'), { '--show=cyk' }, 'flags')
equal(completions('transform remove-'), { 'remove-left-recursion' }, 'only the transformations that apply')
equal(completions('compare lef'), { 'left sums.cfg' }, 'files')

contains(message('transform remove-unit'), 'On offer:')
vim.cmd.Sentential('transform cnf')
eventually(function()
  return session.lines()[1]
end, 'E -> E E_1 | a', 'Chomsky normal form')
vim.cmd('silent undo')
equal(session.lines(), { 'E -> E + E | a' }, 'one step undoes it')

session.open_attached('ends.aut', { '(START) |- p', 'p a p', 'p b p', 'p b q', 'q -| (FINAL)' })
contains(shown('parse ab'), '{p, q}')
contains(shown('compare left sums.cfg'), '`a`')
vim.cmd.Sentential('transform to-grammar')
eventually(function()
  return vim.bo.filetype
end, 'sentential-cfg', 'the new file is opened as a grammar')
contains(shown('words 2'), 'b')

-- Edits that Neovim has not sent yet, since it waits for a pause.
local other = vim.api.nvim_get_current_buf()
vim.cmd('silent write')
session.open_attached('fresh.cfg', { 'S -> a' })
local function retype(buffer, line)
  -- The first change after a pause is sent at once.
  for _, text in ipairs({ 'S -> stale', line }) do
    vim.api.nvim_buf_set_lines(buffer, 0, -1, false, { text })
  end
end
retype(0, 'S -> b')
equal(shown('words 1'):match('%S+$'), 'b', 'a view has the latest text')
retype(other, 'S -> b')
contains(shown('compare ends.cfg'), 'Equal')
retype(0, 'S -> S b | b')
equal(completions('transform remove-'), { 'remove-left-recursion' }, 'so has completion')

vim.ui.select = function(actions, _, choose)
  retype(0, 'S -> c')
  choose(actions[1])
end
contains(message('transform'), 'has changed')
equal(session.lines(), { 'S -> c' }, 'an edit for an older text is not applied')

session.open_attached('sums.y', { '%%', "e : e '+' 'a' | 'a' ;" })
contains(shown('words 3'), 'a + a')

session.finish(':Sentential')
