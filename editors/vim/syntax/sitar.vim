" Sitar, with Vim's own C++ between the dollar signs.
if exists('b:current_syntax')
  finish
endif

syntax include @sitarCpp syntax/cpp.vim
unlet! b:current_syntax

syntax keyword sitarStructure module procedure behavior include decl init capacity width
syntax keyword sitarType parameter int bool char submodule submodule_array net net_array
syntax keyword sitarType inport inport_array outport outport_array
syntax keyword sitarStatement end wait until nothing run stop simulation break
syntax keyword sitarConditional if then else
syntax keyword sitarRepeat for in to do while
syntax keyword sitarOperator and or not
syntax keyword sitarBoolean true false
syntax keyword sitarBuiltIn this_cycle this_phase this_index this_row this_column

" Elsewhere these words are names.
syntax match sitarImport /\<import\ze\s*"/
syntax match sitarStructure /\<final\ze\s*\$/
syntax match sitarType /\%(\<parameter\s\+\)\@20<=double\>/
syntax match sitarOperator /\<sizeof\ze\s*(/
syntax match sitarStatement /\<timeout\ze\s*(\|\%(\<end\s\+\)\@20<=timeout\>/
syntax match sitarStatement /\v<%(send|receive|from)\ze\s+%(%(and|or|then|do|end|else|while)>)@![[:alnum:]_$"'(]/
" It has no colour, and keeps a member such as q.end() from being a keyword.
syntax match sitarMember /\%(\.\|->\|::\)\h\w*/ transparent contains=NONE

syntax match sitarArrow /=>>\|=>\|<=\|||/
syntax match sitarNumber /\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\>/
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

highlight default link sitarStructure Structure
highlight default link sitarType Type
highlight default link sitarStatement Statement
highlight default link sitarConditional Conditional
highlight default link sitarRepeat Repeat
highlight default link sitarOperator Operator
highlight default link sitarArrow Operator
highlight default link sitarBoolean Boolean
highlight default link sitarBuiltIn Constant
highlight default link sitarImport Include
highlight default link sitarFirstInclude Include
highlight default link sitarNumber Number
highlight default link sitarString String
highlight default link sitarCharacter Character
highlight default link sitarComment Comment
highlight default link sitarDollar Delimiter

let b:current_syntax = 'sitar'
