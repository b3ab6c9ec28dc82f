" Sets comments, which are as in SCC.

runtime! ftplugin/scc.vim
