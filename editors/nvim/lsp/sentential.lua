-- Neovim 0.11 reads this when `vim.lsp.enable('sentential')` is called.

local filetypes = vim.iter(vim.tbl_values(require('sentential.extensions'))):flatten():totable()

---@type vim.lsp.Config
return {
  cmd = { 'sentential', '--stdio' },
  filetypes = vim.fn.uniq(vim.fn.sort(filetypes)),
  root_markers = { '.git', '.hg', '.jj' },
  -- Neovim applies them, but does not say so. A conversion needs them to create its file.
  capabilities = { workspace = { workspaceEdit = { documentChanges = true } } },
}
