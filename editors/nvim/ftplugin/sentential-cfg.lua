vim.bo.commentstring = '# %s'
vim.bo.comments = 's1:/*,mb:*,ex:*/,b:#,://'
-- Wrapping a rule could change its meaning.
vim.opt_local.formatoptions:remove('t')
vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'
