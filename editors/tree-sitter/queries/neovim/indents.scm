; For nvim-treesitter. Without it, the plugin's own rule indents.

[(section) (list)] @indent.begin
(section "}" @indent.branch @indent.end)
(list "]" @indent.branch @indent.end)
[(string) (body)] @indent.auto
