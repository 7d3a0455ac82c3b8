-- `:Sentential transform`: the server's rewriting actions, by name.

local server = require('sentential.server')

local M = {}

local KIND = 'refactor.rewrite'
local WAIT_MILLISECONDS = 5000

---@param client vim.lsp.Client
---@return lsp.CodeActionParams
local function at_cursor(client)
  local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
  return vim.tbl_extend('error', params, { context = { diagnostics = {}, only = { KIND } } })
end

---@param action lsp.CodeAction
---@return string
local function name_of(action)
  return action.kind:sub(#KIND + 2)
end

--- The names of those that the current buffer is offered.
---@return string[]
function M.names()
  local client = server.attached()
  local answer = client and client:request_sync('textDocument/codeAction', at_cursor(client), WAIT_MILLISECONDS)
  return vim.tbl_map(name_of, answer and answer.result or {})
end

---@param client vim.lsp.Client
---@param is_current fun(): boolean whether the buffer still has the text that the action was offered for
---@param action lsp.CodeAction
local function apply(client, is_current, action)
  ---@param resolved lsp.CodeAction
  local function edit(resolved)
    if not is_current() then
      return server.complain(action.title .. ': the buffer has changed meanwhile.')
    end
    vim.lsp.util.apply_workspace_edit(resolved.edit, client.offset_encoding)
    for _, change in ipairs(resolved.edit.documentChanges or {}) do
      if change.kind == 'create' then
        vim.cmd.split({ vim.uri_to_fname(change.uri), magic = { file = false, bar = false } })
      end
    end
  end
  if action.disabled then
    server.complain(('%s: %s.'):format(action.title, action.disabled.reason))
  elseif action.edit or not is_current() then
    edit(action)
  else
    server.request(client, 'codeAction/resolve', action, edit)
  end
end

---@param name string empty to choose from a list
function M.run(name)
  local client, buffer = server.require_client(), vim.api.nvim_get_current_buf()
  if not client then
    return
  end
  local tick = vim.b[buffer].changedtick
  local function is_current()
    return vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick
  end
  server.request(client, 'textDocument/codeAction', at_cursor(client), function(offered)
    local wanted = vim.tbl_filter(function(action)
      return name == '' or name_of(action) == name
    end, offered or {})
    if #wanted == 0 then
      local names = table.concat(vim.tbl_map(name_of, offered or {}), ', ')
      server.complain(
        names == '' and 'no transformation applies to this buffer.'
          or ('%s does not apply here, or would change nothing. On offer: %s.'):format(name, names)
      )
    elseif name ~= '' and #wanted == 1 then
      apply(client, is_current, wanted[1])
    else
      vim.ui.select(wanted, {
        prompt = 'Transformation',
        format_item = function(action)
          return action.title
        end,
      }, function(chosen)
        return chosen and apply(client, is_current, chosen)
      end)
    end
  end)
end

return M
