/* The declarations settle every conflict, so there is no ambiguity to report. */
%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%%
expr : expr '+' expr
     | expr '-' expr
     | expr '*' expr
     | expr '/' expr
     | '-' expr %prec NEGATE
     | '(' expr ')'
     | NUMBER
     ;
