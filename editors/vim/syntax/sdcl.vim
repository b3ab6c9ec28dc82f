" Highlights SDCL. Of two items that start at one place, the later one here wins.

if exists('b:current_syntax')
  finish
endif

let s:word = '[^][ \t:{}()"]'
let s:number = '-?\d+%(\.\d+)?%([eE][+-]?\d+)?' . s:word . '@!'
let s:constant = '%(true|false|null)' . s:word . '@!'

syntax case match
syntax cluster sdclStatement contains=sdclKey,sdclComment,sdclReference,sdclSection,sdclList,sdclInlineList
syntax cluster sdclValue contains=sdclError,sdclNumber,sdclConstant,sdclComment,sdclReference,sdclSection,sdclList,sdclInlineList

execute 'syntax match sdclKey /\v"%([^"\\]|\\.)*"|' . s:word . '+/ nextgroup=sdclColon,sdclString,@sdclValue skipwhite'
syntax match sdclColon /:/ contained nextgroup=sdclString,@sdclValue skipwhite

execute 'syntax match sdclError /\v' . s:word . '+/ contained'
execute 'syntax match sdclNumber /\v' . s:number . '/ contained'
execute 'syntax match sdclConstant /\v' . s:constant . '/ contained'
syntax match sdclComment /#.*/ contains=@Spell

" The first \" closes a string if what follows may follow a value, as in "C:\dir\". If it does
" not, every later one is a quote too.
let s:item = '["([{]|\.\[|' . s:number . '|' . s:constant
let s:closers = {'sdclString': '\s*$', 'sdclInlineString': '\s*%($|\])|\s+%(' . s:item . ')'}
for [s:group, s:follows] in items(s:closers)
  execute 'syntax region' s:group 'matchgroup=sdclQuote start=/"/ end=/\v"|\\"%(' . s:follows . ')@=/'
        \ 'contained contains=sdclEscape,sdclAfterQuote'
endfor
syntax match sdclEscape /\v\\\\|\\u\{\x{1,6}\}/ contained
syntax match sdclEscapedQuote /\\"/ contained
syntax region sdclAfterQuote matchgroup=sdclEscape start=/\\"/ end=/\ze"/ contained contains=sdclEscape,sdclEscapedQuote

syntax region sdclSection matchgroup=sdclBracket start=/{/ end=/}/ fold contains=@sdclStatement
syntax region sdclInlineList matchgroup=sdclBracket start=/\[/ end=/]/ contains=sdclInlineString,@sdclValue
syntax region sdclList matchgroup=sdclBracket start=/\v\[\ze\s*%(#|$)/ end=/]/ fold contains=sdclString,@sdclValue

execute 'syntax match sdclReference /\v%(\(|\.\[)@=%(\.\[[^]]*%(\]\.?)?)?%(\(\(?' . s:word . '*\){,2})?/'
      \ 'contains=sdclFile,sdclEnv,sdclPath'
syntax match sdclFile /\v%(\.\[)@2<=[^]]+/ contained
syntax match sdclEnv /\v%(\.\[)@2<=env\ze\]/ contained
execute 'syntax match sdclPath /\v\(@1<=' . s:word . '+/ contained'

syntax region sdclFrontMatter matchgroup=sdclDashes start=/\%^---\s*$/ end=/\%$/ contains=@sdclStatement,sdclBody
syntax region sdclBody matchgroup=sdclDashes start=/^---\s*$/ end=/\%$/ contained

" A line alone doesn't tell whether it is in a list, a section or a string.
syntax sync fromstart

highlight default link sdclKey Identifier
highlight default link sdclComment Comment
highlight default link sdclError Error
highlight default link sdclNumber Number
highlight default link sdclConstant Boolean
highlight default link sdclString String
highlight default link sdclInlineString sdclString
highlight default link sdclQuote sdclString
highlight default link sdclAfterQuote sdclString
highlight default link sdclEscape SpecialChar
highlight default link sdclEscapedQuote sdclEscape
highlight default link sdclColon Delimiter
highlight default link sdclBracket Delimiter
highlight default link sdclReference Delimiter
highlight default link sdclFile Include
highlight default link sdclEnv Keyword
highlight default link sdclPath Type
highlight default link sdclDashes PreProc

let b:current_syntax = 'sdcl'
