-- Asks `sentential detect` whether a `.cfg` buffer is a grammar.

local server = require('sentential.server')

local M = {}

local TIMEOUT_MILLISECONDS = 5000

---@param buffer integer
---@return string? filetype nothing, unless it is a grammar
function M.filetype(buffer)
  local program = server.program()
  if not program or vim.fn.executable(program) == 0 then
    return nil
  end
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
  local result = vim.system({ program, 'detect', '-' }, { stdin = lines }):wait(TIMEOUT_MILLISECONDS)
  local answer = vim.trim(result and result.stdout or '')
  if answer == 'undecided' then
    vim.b[buffer].sentential_begun = true
  elseif answer == 'grammar' then
    vim.b[buffer].sentential_begun = nil
    return 'sentential-cfg'
  end
end

--- A file that was only begun when it was opened is looked at again, unless it has been given a filetype since.
---@param buffer integer
function M.reconsider(buffer)
  local filetype = vim.b[buffer].sentential_begun and vim.bo[buffer].filetype == 'cfg' and M.filetype(buffer)
  if filetype then
    vim.bo[buffer].filetype = filetype
  end
end

return M
