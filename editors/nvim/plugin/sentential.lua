if vim.g.loaded_sentential or vim.fn.has('nvim-0.11') == 0 then
  return
end
vim.g.loaded_sentential = true

if vim.g.sentential_autostart ~= false and vim.g.sentential_autostart ~= 0 then
  vim.lsp.enable('sentential')
end

vim.api.nvim_create_user_command('Sentential', function(call)
  require('sentential.command').run(call.args)
end, {
  nargs = '+',
  desc = 'Ask about the grammar or automaton in this buffer',
  complete = function(lead, line, column)
    return require('sentential.command').complete(lead, line:sub(1, column))
  end,
})
