" Tests the file type, highlighting and indentation, in Vim or Neovim:
" vim -Nes -u NONE -i NONE -S editors/vim/test/syntax.vim

set encoding=utf-8
scriptencoding utf-8

let s:plugin = expand('<sfile>:p:h:h')
let &runtimepath = s:plugin . ',' . $VIMRUNTIME
set expandtab shiftwidth=2 noswapfile
filetype plugin indent on
syntax on

let s:classes = {
      \ 'Boolean': 'constant', 'Comment': 'comment', 'Error': 'error', 'Identifier': 'key',
      \ 'Include': 'file', 'Keyword': 'env', 'Number': 'number', 'PreProc': 'dashes',
      \ 'SpecialChar': 'escape', 'String': 'string', 'Type': 'path'}
" Unlinks the groups from each other, so that each keeps its own name.
for s:group in keys(s:classes)
  execute 'highlight' s:group 'ctermfg=1'
endfor

function! s:Open(name, lines) abort
  let l:file = tempname() . a:name
  call writefile(a:lines, l:file)
  execute 'edit!' fnameescape(l:file)
endfunction

" The line with its runs of one class as `‹class:text›`.
function! s:Highlight(line) abort
  let [l:marked, l:open, l:column] = ['', '', 1]
  for l:char in split(getline(a:line), '\zs')
    let l:class = get(s:classes, synIDattr(synIDtrans(synID(a:line, l:column, 1)), 'name'), '')
    if l:class !=# l:open
      let l:marked .= (empty(l:open) ? '' : '›') . (empty(l:class) ? '' : '‹' . l:class . ':')
    endif
    let [l:marked, l:open, l:column] = [l:marked . l:char, l:class, l:column + len(l:char)]
  endfor
  return l:marked . (empty(l:open) ? '' : '›')
endfunction

function! s:TestHighlighting() abort
  let l:cases = split(join(readfile(s:plugin . '/../highlighting.txt'), "\n"), '\n=== ')[1:]
  call assert_notequal([], l:cases)
  for l:case in l:cases
    let l:marked = split(l:case, '\n')[1:]
    call s:Open('.sdcl', map(copy(l:marked), {_, line -> substitute(line, '‹\w\+:\|›', '', 'g')}))
    for l:line in range(1, len(l:marked))
      call assert_equal(l:marked[l:line - 1], s:Highlight(l:line))
    endfor
  endfor
endfunction

function! s:TestIndentation() abort
  let l:text = ['---', 'a: {', '# no block {', 'b: [', '"x"', '"y"', ']', 'c "one {', '  two', '"', 'd 1', '}', '---', '  body {', 'end']
  let l:tabs = [0, 0, 1, 1, 2, 2, 1, 1, 0, 0, 1, 0, 0, 0, 0]
  call s:Open('.sdcl', l:text)
  silent normal! gg=G
  call assert_equal(map(copy(l:text), {at, line -> repeat("\t", l:tabs[at]) . line}), getline(1, '$'))

  call s:Open('.sdcl', [])
  execute "normal! ia: {\rb \"x\"\rc 1\r}"
  call assert_equal(['a: {', "\tb \"x\"", "\tc 1", '}'], getline(1, '$'))
endfunction

function! s:TestFileTypes() abort
  for l:name in ['sdcl', 'scc', 'suzu']
    call s:Open('.' . l:name, ['# A first comment must not make it a `conf` file.'])
    call assert_equal([l:name, '# %s'], [&filetype, &commentstring])
  endfor
endfunction

for s:test in ['Highlighting', 'Indentation', 'FileTypes']
  try
    call s:Test{s:test}()
  catch
    call add(v:errors, v:throwpoint . ': ' . v:exception)
  endtry
endfor
verbose echo join(empty(v:errors) ? ['syntax: ok'] : v:errors, "\n") . "\n"
execute empty(v:errors) ? 'qall!' : 'cquit!'
