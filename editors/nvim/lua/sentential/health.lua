-- `:checkhealth sentential`

local M = {}

---@param program string
local function check_program(program)
  if vim.fn.executable(program) == 0 then
    return vim.health.error(('Cannot find %s, so no .cfg file is taken for a grammar'):format(program), {
      "In Sentential's source, run: cargo install --locked --path server",
      "Or give its path: vim.lsp.config('sentential', { cmd = { '/path/to/sentential', '--stdio' } })",
    })
  end
  local result = vim.system({ program, '--version' }):wait(5000)
  local version = vim.trim(result and result.stdout or '')
  if vim.startswith(version, 'sentential ') then
    vim.health.ok(('%s at %s'):format(version, vim.fn.exepath(program)))
  else
    vim.health.error(('%s is another program: it does not print a version of Sentential'):format(program))
  end
end

function M.check()
  vim.health.start('Sentential')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('Neovim 0.11 or later is needed')
  end
  local program = require('sentential.server').program()
  if program then
    check_program(program)
  else
    vim.health.warn('`cmd` is no list, so .cfg files cannot be detected', 'Use :set filetype=sentential-cfg')
  end
  if vim.filetype.match({ filename = 'a.aut' }) == 'sentential-aut' then
    vim.health.ok('Filetype detection is loaded')
  else
    vim.health.error('Filetype detection is not loaded', "Put the plugin on 'runtimepath' before start-up ends")
  end
  -- Neovim 0.11.0 and 0.11.1 cannot say.
  if vim.lsp.is_enabled and not vim.lsp.is_enabled('sentential') then
    vim.health.warn('The server is not enabled', "Call vim.lsp.enable('sentential')")
  end
  vim.health.info(('Servers running: %d'):format(#vim.lsp.get_clients({ name = 'sentential' })))
end

return M
