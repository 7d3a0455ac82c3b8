// SYNTAX TEST "source.sentential-yacc"

%{
  #include "a.h"
//^^^^^^^^ meta.embedded.block.c keyword.control.directive.c
%}
  /* @expect lalr1 */
//   ^^^^^^^ comment.block.sentential keyword.control.directive.sentential
  %token <n> NUM
//^^^^^^ keyword.control.directive.sentential
//       ^^^ storage.type.tag.sentential
%%
  list : '{' list { if (x) { $$ = '}'; } } | %empty ;
//^^^^ entity.name.type.nonterminal.sentential
//       ^^^ string.quoted.sentential
//           ^^^^ - meta.embedded.block.c
//                           ^^ meta.embedded.block.c variable.language.value.sentential
//                                         ^ keyword.operator.sentential
//                                           ^^^^^^ constant.language.epsilon.sentential
%%
  done: return 0;
//^^^^ - entity.name.type.nonterminal.sentential
//      ^^^^^^ meta.embedded.block.c keyword.control.c
