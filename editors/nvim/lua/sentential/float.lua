-- The floating window that shows trees, tables and lists.

local M = {}

--- Shows the text, and moves the cursor there. `q`, `<Esc>` or leaving closes it.
---@param title string
---@param text string
function M.show(title, text)
  local lines = vim.split(text:gsub('\n+$', ''), '\n', { plain = true })
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].bufhidden = 'wipe'

  local width = vim.fn.strdisplaywidth(title) + 2
  for _, line in ipairs(lines) do
    width = math.max(width, vim.fn.strdisplaywidth(line))
  end
  width = math.max(1, math.min(width + 2, vim.o.columns - 4))
  local height = math.max(1, math.min(#lines, vim.o.lines - 6))
  local window = vim.api.nvim_open_win(buffer, true, {
    relative = 'editor',
    row = math.floor((vim.o.lines - height) / 2) - 2,
    col = math.floor((vim.o.columns - width) / 2) - 1,
    width = width,
    height = height,
    style = 'minimal',
    border = vim.o.winborder == '' and 'rounded' or nil,
    title = ' ' .. title .. ' ',
  })
  vim.wo[window].wrap = false
  vim.wo[window].statuscolumn = ' '
  vim.fn.matchadd('NonText', '[─│├└┼]')
  vim.fn.matchadd('DiagnosticWarn', [[\v(│ )@<=! [^│]*]])

  local function close()
    if vim.api.nvim_win_is_valid(window) then
      vim.api.nvim_win_close(window, true)
    end
  end
  for _, key in ipairs({ 'q', '<Esc>' }) do
    vim.keymap.set('n', key, close, { buffer = buffer, nowait = true, desc = 'Close' })
  end
  vim.api.nvim_create_autocmd('WinLeave', { buffer = buffer, once = true, callback = vim.schedule_wrap(close) })
end

return M
