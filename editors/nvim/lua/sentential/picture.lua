-- `:Sentential draw`: writes the server's picture to a file, or opens it in the system's viewer.

local server = require('sentential.server')

local M = {}

---@param blocks table[]
---@param kind string
---@return table?
local function first(blocks, kind)
  return vim.iter(blocks):find(function(block)
    return block.kind == kind
  end)
end

---@param word string empty for the file's own diagram
---@param flags sentential.Flags
function M.run(word, flags)
  local out = flags.out and vim.fs.abspath(vim.fs.normalize(flags.out))
  local format = out and (out:match('%.dot$') or out:match('%.gv$')) and 'dot' or 'svg'
  local question = { view = 'picture', format = format, word = word ~= '' and word or nil }
  question.ambiguity = flags.ambiguity ~= nil
  server.view(question, function(view)
    local picture, note = first(view.blocks, 'picture'), first(view.blocks, 'text')
    if picture.format ~= format then
      return server.complain(note.text .. ' Write it with --out=FILE.dot.')
    end
    local path = out or vim.fn.tempname() .. '.svg'
    local written, failure = pcall(vim.fn.writefile, vim.split(picture.content, '\n', { plain = true }), path, 'b')
    if not written then
      return server.complain(failure)
    end
    if not out then
      vim.ui.open(path)
    end
    vim.notify('Sentential: wrote ' .. path)
  end)
end

return M
