-- Gives a filetype to the grammars and automata that nobody else claims.
if vim.fn.has('nvim-0.11') == 0 then
  return
end

vim.filetype.add({
  extension = { aut = 'sentential-aut' },
  pattern = {
    -- `.cfg` is also the extension of configuration files. The server's own reader tells them from grammars.
    -- Unlike an extension's function, a pattern's may return nil, and so leave the file to Neovim's own rules.
    ['.*%.[cC][fF][gG]'] = function(_, buffer)
      return buffer and require('sentential.detection').filetype(buffer)
    end,
  },
})

local group = vim.api.nvim_create_augroup('sentential.detection', {})

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = group,
  nested = true,
  desc = 'Take a grammar that has no other filetype',
  callback = function(event)
    local filetypes = require('sentential.extensions')[vim.fn.fnamemodify(event.file, ':e'):lower()]
    -- The extensions with a filetype of ours are decided above.
    if filetypes and not vim.startswith(filetypes[1], 'sentential-') then
      -- This yields to a filetype that is set before it, and to one that is set after it.
      vim.cmd('setfiletype FALLBACK sentential-cfg')
    end
  end,
})

vim.api.nvim_create_autocmd({ 'BufEnter', 'InsertLeave', 'TextChanged', 'BufWritePost' }, {
  group = group,
  pattern = '*.[cC][fF][gG]',
  nested = true,
  desc = 'Notice that a new file has become a grammar',
  callback = function(event)
    require('sentential.detection').reconsider(event.buf)
  end,
})
