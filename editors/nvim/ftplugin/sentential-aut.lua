vim.bo.commentstring = '# %s'
vim.bo.comments = 'b:#,://'
-- A move is one line.
vim.opt_local.formatoptions:remove('t')
vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'
