-- `.cfg` is also the extension of configuration files. The server's own reader tells them from grammars.

--- Whether `sentential` reads the buffer as a grammar. An empty buffer is one that is about to be written.
---@param buffer integer
---@return boolean
local function is_grammar(buffer)
  local command = vim.lsp.config.sentential.cmd
  if type(command) ~= 'table' or vim.fn.executable(command[1]) == 0 then
    return false
  end
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
  return vim.system({ command[1], 'detect', '-' }, { stdin = lines }):wait(2000).code == 0
end

vim.filetype.add({
  extension = {
    aut = 'sentential-aut',
    ---@param buffer integer?
    ---@return string
    cfg = function(_, buffer)
      -- Returning nil would leave the other files with no filetype at all.
      return buffer and is_grammar(buffer) and 'sentential-cfg' or 'cfg'
    end,
  },
})
