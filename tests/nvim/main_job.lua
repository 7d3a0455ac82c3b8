-- The main job in a real Neovim, set up as the README says. Run from the project's root, with `sentential` on PATH:
--   nvim --clean -n --headless -l tests/nvim/main_job.lua

vim.opt.runtimepath:append(vim.fn.getcwd() .. '/editors/nvim')
-- Start-up has already sourced the ftdetect files that it knew of.
vim.cmd('runtime ftdetect/sentential.lua')
vim.lsp.enable('sentential')

local folder = vim.fn.tempname()
vim.fn.mkdir(folder, 'p')
local passed = 0

local function equal(found, expected, what)
  assert(vim.deep_equal(found, expected), what .. ': ' .. vim.inspect(found) .. ', not ' .. vim.inspect(expected))
  passed = passed + 1
end

local function eventually(get, expected, what)
  vim.wait(60000, function()
    return vim.deep_equal(get(), expected)
  end, 20)
  equal(get(), expected, what)
end

local function open(name, lines)
  vim.fn.writefile(lines, folder .. '/' .. name)
  vim.cmd.edit({ folder .. '/' .. name, bang = true })
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'xt', false)
end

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
  equal(hover_text():find(part, 1, true) ~= nil, true, 'hover has ' .. part .. ' in ' .. hover_text())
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

open('tidy.cfg', { 'S→aSb|A', 'A→c' })
eventually(function()
  return #vim.lsp.get_clients({ bufnr = 0 })
end, 1, 'attached')
vim.lsp.buf.format({ timeout_ms = 60000 })
type_keys('1G0fS')
vim.lsp.buf.rename("T'")
eventually(lines, { "T' → aT'b | A", 'A → c' }, 'formatting and renaming')

open('machine.aut', { '(START) |- 0', '0 a 0', '0 a 1', '0 -| (FINAL)' })
eventually(codes, { 'nondeterministic', 'unproductive' }, 'an automaton')

open('settings.cfg', { '[metadata]', 'name = demo' })
equal({ vim.bo.filetype, #vim.lsp.get_clients({ bufnr = 0 }) }, { 'cfg', 0 }, 'a configuration file is left alone')

io.write(('neovim: %d passed, 0 failed\n'):format(passed))
