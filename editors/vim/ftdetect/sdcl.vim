" Names the file types that `sdcl lsp` serves. The editor sources this inside its own group.

" vint: -ProhibitAutocmdWithNoGroup
autocmd BufNewFile,BufRead *.sdcl setlocal filetype=sdcl
autocmd BufNewFile,BufRead *.scc setfiletype scc
autocmd BufNewFile,BufRead *.suzu setfiletype suzu
