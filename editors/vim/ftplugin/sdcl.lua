-- Colours with the tree-sitter grammar if that is installed, in Neovim 0.10 and later.

local has_grammar = #vim.api.nvim_get_runtime_file("parser/sdcl.*", false) > 0
  and #vim.api.nvim_get_runtime_file("queries/sdcl/highlights.scm", false) > 0

if has_grammar and vim.fn.has("nvim-0.10") == 1 then
  vim.treesitter.start(0, "sdcl")
  vim.b.undo_ftplugin = (vim.b.undo_ftplugin or "") .. " | call v:lua.vim.treesitter.stop()"
end
