-- Neovim 0.11 reads this when `vim.lsp.enable('sentential')` is called.

---@type vim.lsp.Config
return {
  cmd = { 'sentential', '--stdio' },
  filetypes = { 'sentential-cfg', 'sentential-aut' },
}
