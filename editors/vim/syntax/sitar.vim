" Sitar, with Vim's own C++ between the dollar signs.
if exists('b:current_syntax')
  finish
endif

syntax include @sitarCpp syntax/cpp.vim
unlet! b:current_syntax

" The build writes this from the grammar.
runtime syntax/sitar-keywords.vim
" This has no colour, and keeps a member such as q.end() from being a keyword.
syntax match sitarMember /\%(\.\|->\|::\)\h\w*/ transparent contains=NONE

syntax match sitarArrow /=>>\|=>\|<=\|||/
syntax match sitarNumber /\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\>/
syntax match sitarNumber /\<0\%([xX]\x\+\|[bB][01]\+\)\>/
syntax match sitarString /"\%([^"\\]\|\\.\)*"/
syntax match sitarCharacter /'\%([^'\\]\|\\.\w*\)'/
syntax match sitarComment '//.*' contains=@Spell
syntax region sitarComment start='/\*' end='\*/' contains=@Spell

" With keepend, a dollar sign also ends a C++ comment or directive, as it does for the compiler.
syntax region sitarBlock matchgroup=sitarDollar start=/\$/ end=/\$/ keepend contains=@sitarCpp,sitarFirstInclude
" C++ knows a directive only at the start of a line.
syntax match sitarFirstInclude /\$\@1<=\s*#\s*include\s*\%(<[^>$]*>\|"[^"$]*"\)/ contained contains=cIncluded

" Only the count of those before it tells whether a dollar sign opens or closes.
syntax sync clear
syntax sync fromstart

highlight default link sitarArrow Operator
highlight default link sitarFirstInclude Include
highlight default link sitarNumber Number
highlight default link sitarString String
highlight default link sitarCharacter Character
highlight default link sitarComment Comment
highlight default link sitarDollar Delimiter

let b:current_syntax = 'sitar'
