-- `.cfg` is also the extension of configuration files. The server's own reader tells them from grammars.
if vim.fn.has('nvim-0.11') == 0 then
  return
end

vim.filetype.add({
  extension = { aut = 'sentential-aut' },
  pattern = {
    -- Unlike an extension's function, a pattern's may return nil, and so leave the file to Neovim's own rules.
    ['.*%.[cC][fF][gG]'] = function(_, buffer)
      return buffer and require('sentential.detection').filetype(buffer)
    end,
  },
})

vim.api.nvim_create_autocmd({ 'BufEnter', 'InsertLeave', 'TextChanged', 'BufWritePost' }, {
  group = vim.api.nvim_create_augroup('sentential.detection', {}),
  pattern = '*.[cC][fF][gG]',
  nested = true,
  desc = 'Notice that a new file has become a grammar',
  callback = function(event)
    require('sentential.detection').reconsider(event.buf)
  end,
})
