" What can be told from one line; the server's semantic tokens add the states and labels.
" Of two matches that start at one place, the later wins.
if exists('b:current_syntax')
  finish
endif

syntax match sententialString /\v"%([^"\\]|\\.)*"/
syntax match sententialEpsilon /\v\c[[:space:],\/(]@1<=%([εϵǫλ]|epsilon|eps|lambda|tau)\ze%([[:space:],\/)]|$)/
syntax match sententialKeyword /\v\c\(%(START|FINAL)\)|^\s*des\ze\s*\(/
syntax match sententialArrow /\v\|-|-\||-+\>|\=\>|[⊢⊣→⟶⇒\/]/
" A # is a symbol as the label of a move, where it is popped, at the end of the line, and inside a tuple.
syntax match sententialComment /\v\s@1<=%(%(^\s*\S+\s+)@80<!#%(\s*%($|[\/#),]))@!|\/\/).*/ contains=@Spell
syntax match sententialComment /\v^\s*%(#|\/\/).*/ contains=sententialDirective,@Spell
syntax match sententialDirective /\v%(^\s*%(#|\/\/)\s*)@<=\@[[:alnum:]-]+/ contained

highlight default link sententialArrow Operator
highlight default link sententialComment Comment
highlight default link sententialDirective PreProc
highlight default link sententialEpsilon Constant
highlight default link sententialKeyword Keyword
highlight default link sententialString String

let b:current_syntax = 'sentential-aut'
