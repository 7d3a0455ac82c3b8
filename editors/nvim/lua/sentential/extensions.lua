-- The extensions that are served, each with the filetypes that Neovim or another plugin may give it.
-- A file that gets no filetype from them becomes `sentential-cfg`.

---@type table<string, string[]>
return {
  aut = { 'sentential-aut' },
  bnf = { 'bnf' },
  cfg = { 'sentential-cfg' },
  ebnf = { 'ebnf' },
  y = { 'yacc', 'bison' },
  yy = { 'yacc', 'bison' },
}
