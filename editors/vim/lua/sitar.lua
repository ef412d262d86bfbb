-- Attaches `sitar lsp` to Sitar buffers in Neovim 0.7 or later.
local M = {}

--- `options` is merged into the client's configuration: `cmd`, `on_attach`, `capabilities` and so on.
function M.setup(options)
  local config = vim.tbl_extend('force', { name = 'sitar', cmd = { 'sitar', 'lsp' } }, options or {})
  local client

  local function attach(event)
    -- Neovim 0.7 lacks vim.lsp.start, and later ones deprecate what it has instead.
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
      vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
      vim.bo[event.buf].tagfunc = 'v:lua.vim.lsp.tagfunc'
    end
  end

  local group = vim.api.nvim_create_augroup('sitar', {})
  vim.api.nvim_create_autocmd('FileType', { group = group, pattern = 'sitar', callback = attach })
end

return M
