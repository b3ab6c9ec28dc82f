" Indents by one level for each open bracket.

if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal indentexpr=SdclIndent(v:lnum) indentkeys=0},0],!^F,o,O

let b:undo_indent = 'setlocal indentexpr< indentkeys<'

" Whether the line starts inside a string or the body after front matter, where blanks are content.
function! s:IsVerbatim(line) abort
  if get(b:, 'ts_highlight')
    return luaeval('require("sdcl.tree").is_verbatim(_A)', a:line)
  endif
  let l:end_of_previous = synstack(a:line - 1, col([a:line - 1, '$']))
  let l:groups = join(map(l:end_of_previous, "synIDattr(v:val, 'name')"))
  return l:groups =~# '\vsdcl%(Body|String|InlineString)'
endfunction

function! SdclIndent(line) abort
  let l:previous = prevnonblank(a:line - 1)
  if l:previous == 0
    return 0
  elseif s:IsVerbatim(a:line)
    return -1
  endif
  while l:previous > 1 && s:IsVerbatim(l:previous)
    let l:previous -= 1
  endwhile
  let l:opens = getline(l:previous) =~# '\v^\s*%(%("%([^"\\]|\\.)*"|[^ \t#"][^ \t"]*)\s*:?\s*)?[{[]\s*%(#.*)?$'
  let l:closes = getline(a:line) =~# '^\s*[]}]'
  return max([0, indent(l:previous) + (l:opens - l:closes) * shiftwidth()])
endfunction
