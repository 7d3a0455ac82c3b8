" What can be told from one line. The server's semantic tokens add what depends on the file's notation.
" Of two matches that start at one place, the later wins.
if exists('b:current_syntax')
  finish
endif

syntax match sententialBar /[|∣]/
syntax match sententialString /\v"%([^"\\]|\\.)*"|%([[:keyword:]'])@4<!'%([^'\\]|\\.)*'/
syntax match sententialName /\v\<[^ \t<>|][^<>|]*\>/
syntax match sententialEpsilon /\v[εϵǫ]|\\e>|\%empty|""|%([[:keyword:]'])@4<!''|\c<%(eps|epsilon|lambda|λ)>/
syntax match sententialWeight /\v[[(]\d*\.\d+[])]/
" Brackets also mark an option, so a class must begin with a negation or a range, or hold a code point or an escape.
syntax match sententialClass /\v\[%(\^|[^][:alnum:] '"<]*\w-\w|[^] ]*#x\x|\\\w)[^]]*\]/
syntax match sententialHead /\v^\s*%(\[\d+\w?\]\s*)?\zs%(\<[^<>|]+\>|\k%(\k|[/^'′-]){-})\ze\s*%(-+\>|[→⇒=:])/
      \ nextgroup=sententialArrow skipwhite
syntax match sententialArrow /\v-+\>|[→⇒]|\=\>|::\=|:\={0,2}|\=/ contained
syntax match sententialKeyword /\v^\s*\%\s*%(start|token|left|right|nonassoc|precedence)>/
syntax match sententialComment /\v\s@1<=%(#%(\s*%($|\|))@!|\/\/).*/ contains=@Spell
syntax match sententialComment /\v^\s*%(#%(x\x+>)@!|\/\/|;\s*\S|\%\%|--%(-*\>)@!).*/ contains=sententialDirective,@Spell
syntax region sententialComment start=/\/\*/ end=/\*\// contains=sententialDirective,@Spell
syntax region sententialComment start=/(\*\_[ \t*@]\@=/ end=/\*)/ contains=sententialDirective,@Spell
syntax match sententialCharacter /\v#x\x+>/
syntax match sententialDirective /\v%(^\s*%(#|\/\/|[/(]\*)\s*)@<=\@[[:alnum:]-]+/ contained

highlight default link sententialArrow Operator
highlight default link sententialBar Operator
highlight default link sententialCharacter Character
highlight default link sententialClass Special
highlight default link sententialComment Comment
highlight default link sententialDirective PreProc
highlight default link sententialEpsilon Constant
highlight default link sententialHead Type
highlight default link sententialKeyword Keyword
highlight default link sententialName Type
highlight default link sententialString String
highlight default link sententialWeight Number

let b:current_syntax = 'sentential-cfg'
