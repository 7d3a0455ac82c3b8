-- The main job in a real Neovim. Run from the project's root, with `sentential` on PATH:
--   nvim --clean -n --headless -l tests/nvim/main_job.lua

local session = dofile('tests/nvim/session.lua')
local equal, eventually, open = session.equal, session.eventually, session.open
local lines, type_keys = session.lines, session.type_keys

local function codes()
  local seen = {}
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    seen[diagnostic.code] = true
  end
  return vim.fn.sort(vim.tbl_keys(seen))
end

local function marked(code)
  for _, at in ipairs(vim.diagnostic.get(0)) do
    if at.code == code then
      return vim.api.nvim_buf_get_text(0, at.lnum, at.col, at.end_lnum, at.end_col, {})[1]
    end
  end
end

local function hover_text()
  local window = vim.b.lsp_floating_preview
  return window and table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
end

local function apply(kind)
  vim.lsp.buf.code_action({ context = { only = { kind } }, apply = true })
end

open('five.cfg', { '# 😀 All five kinds.', 'S → aA | aS | 😀B', 'A → aA | ε', 'B → bB', 'C → c' })
equal(vim.bo.filetype, 'sentential-cfg', 'filetype')
local five = { 'ambiguous', 'll1-conflict', 'nullable', 'regular', 'unproductive', 'unreachable' }
eventually(codes, five, 'diagnostics')
equal({ marked('unreachable'), marked('ambiguous') }, { 'C', 'aA | aS' }, 'ranges')

type_keys('4GA | C<Esc>')
eventually(codes, { 'ambiguous', 'll1-conflict', 'nullable', 'regular' }, 'diagnostics after typing')

type_keys('3G0K')
eventually(function()
  return hover_text() ~= nil
end, true, 'hover window')
for _, part in ipairs({ 'Nullable: yes', 'FIRST: `a`', 'FOLLOW: the end of input', '`ε`, `a`, `aa`' }) do
  session.contains(hover_text(), part)
end

apply('refactor.rewrite.remove-epsilon')
eventually(lines, { '# 😀 All five kinds.', 'S → aA | a | aS | 😀B', 'A → aA | a', 'B → bB | C', 'C → c' }, 'ε-removal')

apply('refactor.rewrite.cnf')
eventually(lines, {
  '# 😀 All five kinds.',
  'S → XA | a | XS | YB',
  'A → XA | a',
  'B → ZB | c',
  'X → a',
  'Y → 😀',
  'Z → b',
}, 'Chomsky normal form')

session.open_attached('tidy.cfg', { 'S→aSb|A', 'A→c' })
vim.lsp.buf.format({ timeout_ms = 60000 })
type_keys('1G0fS')
vim.lsp.buf.rename("T'")
eventually(lines, { "T' → aT'b | A", 'A → c' }, 'formatting and renaming')

open('machine.aut', { '(START) |- 0', '0 a 0', '0 a 1', '0 -| (FINAL)' })
eventually(codes, { 'nondeterministic', 'unproductive' }, 'an automaton')

session.finish('the main job')
