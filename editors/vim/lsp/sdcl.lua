-- The server for `vim.lsp.enable("sdcl")`, in Neovim 0.11 and later. It needs no other file.

---@type vim.lsp.Config
return {
  cmd = { "sdcl", "lsp" },
  filetypes = { "sdcl", "scc", "suzu" },
  root_markers = { ".git" },
  commands = {
    -- After a key is completed, the server has its values to offer.
    ["editor.action.triggerSuggest"] = function()
      vim.lsp.completion.get()
    end,
  },
}
