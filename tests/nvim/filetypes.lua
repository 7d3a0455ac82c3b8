-- Detection, colouring, comments, the health check and the help file. Run like main_job.lua.

local help = vim.fn.getcwd() .. '/editors/nvim/doc'
local session = dofile('tests/nvim/session.lua')
local equal, open = session.equal, session.open

for name, filetype in pairs({ ['setup.cfg'] = 'dosini', ['other.cfg'] = 'cfg' }) do
  open(name, { '[metadata]', 'name = demo' })
  equal({ vim.bo.filetype, #vim.lsp.get_clients({ bufnr = 0 }) }, { filetype, 0 }, name .. ' is left alone')
end
open('chosen.cfg', { 'S -> a', '# vim: filetype=text' })
vim.bo.modeline = true
vim.cmd.doautocmd('BufRead')
equal(vim.bo.filetype, 'text', 'a modeline wins')

open('new.cfg', {})
equal(vim.bo.filetype, 'cfg', 'an empty file could be either')
session.type_keys('iS -> a S | b<Esc>')
equal(vim.bo.filetype, 'sentential-cfg', 'it has become a grammar')
session.type_keys('gcc')
equal(session.lines(), { '# S -> a S | b' }, 'commenting')

for _, case in ipairs({
  { 'free.bnf', { '# Sums', '<e> ::= <e> + <e> | a' }, 'sentential-cfg' },
  { 'free.EBNF', { 'e = e, "+", e | "a" ;' }, 'sentential-cfg' },
  { 'sums.y', { '%%', "e : e '+' e | 'a' ;" }, 'yacc' },
  { 'sums.yy', { '%%', "e : e '+' e | 'a' ;" }, 'yacc' },
  { 'table.ebnf', { 'e = e, "+", e | "a" ;' }, 'ebnf', function()
    vim.filetype.add({ extension = { ebnf = 'ebnf' } })
  end },
  { 'later.bnf', { '<e> ::= <e> + <e> | a' }, 'bnf', function()
    vim.cmd('autocmd BufRead *.bnf setfiletype bnf')
  end },
}) do
  local name, lines, filetype, load_other_plugin = unpack(case)
  if load_other_plugin then
    load_other_plugin()
  end
  session.open_attached(name, lines)
  equal(vim.bo.filetype, filetype, name)
  session.eventually(function()
    return vim.iter(vim.diagnostic.get(0)):any(function(diagnostic)
      return diagnostic.code == 'ambiguous'
    end)
  end, true, name .. ' is analysed')
end
open('ruby.y', { 'class Calc', 'rule', 'end' })
equal({ vim.bo.filetype, #vim.lsp.get_clients({ bufnr = 0 }) }, { 'racc', 0 }, 'Racc is left alone')

vim.fn.mkdir('project/.git', 'p')
vim.fn.mkdir('project/deep')
session.open_attached('project/deep/rooted.cfg', { 'S -> a' })
equal(vim.fs.basename(vim.lsp.get_clients({ bufnr = 0 })[1].root_dir), 'project', 'the root')

--- Each run of one syntax group on a line, as `Group text`.
local function colours(filetype, line)
  vim.cmd.enew({ bang = true })
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { line })
  vim.bo.syntax = filetype
  local runs, previous = {}, ''
  for column = 1, #line do
    local group = vim.fn.synIDattr(vim.fn.synID(1, column, 1), 'name'):gsub('^sentential', '')
    if group ~= '' then
      table.insert(runs, (group == previous and table.remove(runs) or group .. ' ') .. line:sub(column, column))
    end
    previous = group
  end
  return table.concat(runs, '; ')
end

for _, case in ipairs({
  { 'cfg', "L → 'x' <item> | ε # why", "Head L; Arrow →; String 'x'; Name <item>; Bar |; Epsilon ε; Comment # why" },
  { 'cfg', "E'->T E' + E' [0.5]", "Head E'; Arrow ->; Weight [0.5]" },
  { 'cfg', '<a b> ::= "" (* why *)', 'Head <a b>; Arrow ::=; Epsilon ""; Comment (* why *)' },
  { 'cfg', '# @accept ab', 'Comment # ; Directive @accept; Comment  ab' },
  { 'cfg', '/* @dialect w3c */', 'Comment /* ; Directive @dialect; Comment  w3c */' },
  { 'cfg', '(* @terminals tokens *)', 'Comment (* ; Directive @terminals; Comment  tokens *)' },
  { 'cfg', '[4] C ::= #x41 [^"#] [opt-in] "x"', 'Head C; Arrow ::=; Character #x41; Class [^"#]; String "x"' },
  { 'cfg', '  #xD [a-zA-Z_] [#x20-#x7E]', 'Character #xD; Class [a-zA-Z_]; Class [#x20-#x7E]' },
  { 'aut', '(START) |- p # why', 'Keyword (START); Arrow |-; Comment # why' },
  { 'aut', 'p # q', '' },
  { 'aut', 'p ε q , # / A #', 'Epsilon ε; Arrow /' },
  { 'aut', '(z, a, #) → (z, ε) # why', 'Arrow →; Epsilon ε; Comment # why' },
}) do
  equal(colours('sentential-' .. case[1], case[2]), case[3], case[2])
end

vim.cmd.help(':Sentential-draw')
session.contains(vim.api.nvim_get_current_line(), '*:Sentential-draw*')
vim.cmd.helpclose()
vim.fn.mkdir('doc')
vim.uv.fs_copyfile(help .. '/sentential.txt', 'doc/sentential.txt')
vim.cmd.helptags('doc')
equal(vim.fn.readfile(help .. '/tags'), vim.fn.readfile('doc/tags'), 'the tags are up to date')

local function health()
  vim.cmd('silent checkhealth sentential')
  return table.concat(session.lines(), '\n')
end
local report = health()
session.contains(report, 'OK sentential ')
equal(report:find('ERROR') or report:find('WARNING'), nil, report)

vim.lsp.config('sentential', { cmd = { session.folder .. '/missing', '--stdio' } })
session.contains(health(), 'cargo install')
open('orphan.cfg', { 'S -> a' })
equal(vim.bo.filetype, 'cfg', 'without the program nothing is claimed')

session.finish('filetypes')
