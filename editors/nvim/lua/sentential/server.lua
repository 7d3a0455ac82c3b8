-- The way to the language server.

local M = {}

local START_MILLISECONDS = 3000

---@return string? program nothing if the configuration starts the server through a function
function M.program()
  local command = (vim.lsp.config.sentential or {}).cmd
  return type(command) == 'table' and command[1] or nil
end

---@param message string
function M.complain(message)
  vim.notify('Sentential: ' .. message, vim.log.levels.ERROR)
end

---@return vim.lsp.Client?
function M.attached()
  return vim.lsp.get_clients({ name = 'sentential', bufnr = 0 })[1]
end

--- The current buffer's client. If there is none, the user is told why.
---@return vim.lsp.Client?
function M.require_client()
  local program = M.program()
  if not M.attached() and not vim.list_contains(vim.lsp.config.sentential.filetypes or {}, vim.bo.filetype) then
    M.complain('this buffer is no grammar or automaton. If it should be, see :checkhealth sentential.')
  elseif program and vim.fn.executable(program) == 0 then
    M.complain(('cannot run %s. See :checkhealth sentential.'):format(program))
  -- The server may still be starting, as in `nvim a.cfg +"Sentential tables"`.
  elseif not vim.wait(START_MILLISECONDS, function() return M.attached() ~= nil end, 10) then
    M.complain('the server is not attached to this buffer. See :checkhealth sentential.')
  end
  return M.attached()
end

--- Sends a request, and passes on its result or reports its error.
---@param client vim.lsp.Client
---@param method string
---@param params table
---@param on_result fun(result: any)
function M.request(client, method, params, on_result)
  -- Given no buffer, Neovim first sends the pending changes of them all. Given 0, it sends none.
  client:request(method, params, function(failure, result)
    if failure then
      M.complain(failure.message)
    else
      on_result(result)
    end
  end)
end

--- Asks for a view of the current buffer.
---@param question table the parameters of `sentential/view`, less the document
---@param on_view fun(view: { text: string?, blocks: table[]? })
function M.view(question, on_view)
  local client = M.require_client()
  if client then
    question.textDocument = vim.lsp.util.make_text_document_params(0)
    M.request(client, 'sentential/view', question, on_view)
  end
end

return M
