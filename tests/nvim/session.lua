-- What the tests share: the plugin loaded as a package would be, a folder of files, and assertions that wait.

local M = { folder = vim.fn.tempname(), messages = {} }
local passed = 0

vim.fn.mkdir(M.folder .. '/pack/sentential/opt', 'p')
assert(vim.uv.fs_symlink(vim.fn.getcwd() .. '/editors/nvim', M.folder .. '/pack/sentential/opt/sentential'))
vim.opt.packpath:append(M.folder)
vim.cmd.packadd('sentential')
vim.cmd.cd(M.folder)
vim.o.showmode = false

vim.notify = function(message)
  table.insert(M.messages, message)
end

function M.equal(found, expected, what)
  assert(vim.deep_equal(found, expected), what .. ': ' .. vim.inspect(found) .. ', not ' .. vim.inspect(expected))
  passed = passed + 1
end

function M.eventually(get, expected, what)
  vim.wait(60000, function()
    return vim.deep_equal(get(), expected)
  end, 20)
  M.equal(get(), expected, what)
end

function M.contains(text, part)
  M.equal(text:find(part, 1, true) ~= nil, true, ('%q is in %q'):format(part, text))
end

function M.open(name, lines)
  vim.fn.writefile(lines, M.folder .. '/' .. name)
  vim.cmd.edit({ M.folder .. '/' .. name, bang = true })
end

function M.open_attached(name, lines)
  M.open(name, lines)
  M.eventually(function()
    return #vim.lsp.get_clients({ bufnr = 0 })
  end, 1, name .. ' is attached')
end

function M.lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

function M.type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'xt', false)
end

function M.finish(name)
  io.write(('neovim, %s: %d passed\n'):format(name, passed))
end

return M
