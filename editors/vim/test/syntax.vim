" Tests the file type, highlighting and indentation, in Vim or Neovim:
" vim -Nes -u NONE -i NONE -S editors/vim/test/syntax.vim
" If GRAMMAR names a folder with the tree-sitter grammar and its queries, Neovim must use those.

set encoding=utf-8
scriptencoding utf-8

let s:plugin = expand('<sfile>:p:h:h')
let &runtimepath = join(filter([s:plugin, $GRAMMAR, $VIMRUNTIME], '!empty(v:val)'), ',')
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

let s:captures = {
      \ 'boolean': 'constant', 'comment': 'comment', 'constant.builtin': 'constant', 'error': 'error',
      \ 'number': 'number', 'number.float': 'number', 'property': 'key', 'punctuation.special': 'dashes',
      \ 'string': 'string', 'string.escape': 'escape', 'string.special.path': 'file',
      \ 'variable': 'path', 'variable.builtin': 'env'}

function! s:ClassAt(line, column) abort
  if empty($GRAMMAR)
    return get(s:classes, synIDattr(synIDtrans(synID(a:line, a:column, 1)), 'name'), '')
  endif
  call luaeval('#vim.treesitter.get_parser():parse()')
  let l:found = luaeval('vim.treesitter.get_captures_at_pos(0, _A[1], _A[2])', [a:line - 1, a:column - 1])
  return empty(l:found) ? '' : get(s:captures, l:found[-1].capture, '')
endfunction

function! s:Open(name, lines) abort
  let l:file = tempname() . a:name
  call writefile(a:lines, l:file)
  execute 'edit!' fnameescape(l:file)
endfunction

" The line with its runs of one class as `‹class:text›`.
function! s:Highlight(line) abort
  let [l:marked, l:open, l:column] = ['', '', 1]
  for l:char in split(getline(a:line), '\zs')
    let l:class = s:ClassAt(a:line, l:column)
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

function! s:TestQueries() abort
  call s:Open('.sdcl', ['a: {', "\tb: [", "\t\t1", "\t]", '}', 'c 1'])
  setlocal foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()
  call assert_equal([1, 2, 2, 2, 1, 0], map(range(1, 6), 'foldlevel(v:val)'))
  call assert_true(luaeval('#vim.treesitter.query.get("sdcl", "indents").captures > 0'))
endfunction

for s:test in ['Highlighting', 'Indentation', 'FileTypes'] + (empty($GRAMMAR) ? [] : ['Queries'])
  try
    call s:Test{s:test}()
  catch
    call add(v:errors, v:throwpoint . ': ' . v:exception)
  endtry
endfor
verbose echo join(empty(v:errors) ? ['syntax: ok'] : v:errors, "\n") . "\n"
execute empty(v:errors) ? 'qall!' : 'cquit!'
