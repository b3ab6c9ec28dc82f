" Sets comments, and the tabs that SDCL requires.

if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal noexpandtab shiftwidth=0 softtabstop=0
setlocal comments=:# commentstring=#\ %s formatoptions-=t

let b:undo_ftplugin = 'setlocal expandtab< shiftwidth< softtabstop< comments< commentstring< formatoptions<'
