-- The server for `vim.lsp.enable("sdcl")`, in Neovim 0.11 and later.

---@type vim.lsp.Config
return {
  cmd = { "sdcl", "lsp" },
  filetypes = { "sdcl", "scc", "suzu" },
  root_markers = { ".git" },
  -- Without this, Neovim runs no command after a completion.
  on_attach = function(client, buffer)
    vim.lsp.completion.enable(true, client.id, buffer)
  end,
  commands = {
    -- After a key is completed, the server has its values to offer.
    ["editor.action.triggerSuggest"] = function()
      vim.lsp.completion.get()
    end,
  },
}
