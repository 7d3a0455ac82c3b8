//! The spellings of sets, counts and exceptions, by the texts that each must accept and reject.

use sentential_engine::language::{Claim, Comparison, Language};
use sentential_engine::syntax::{self, Reading};
use sentential_engine::{Automaton, Budget, Grammar, Regex, Transformation};

fn budget() -> Budget {
    Budget::steps(10_000_000)
}

fn read(text: &str) -> Reading {
    let reading = syntax::read(text, None);
    assert!(reading.problems().iter().all(|problem| !problem.is_error()), "{:?} in\n{text}", reading.problems());
    reading
}

fn assert_equal(left: Language, expression: &str, context: &str) {
    let right: Regex = expression.parse().unwrap();
    let found = left.compare((&right).into(), Claim::Equal, &budget());
    assert!(matches!(found, Comparison::Holds { .. }), "{found:?} against {expression} for\n{context}");
}

/// Each file has the language of the expression beside it.
fn check(cases: &[(&str, &str)]) {
    for &(text, expression) in cases {
        assert_equal(read(text).language().unwrap(), expression, text);
    }
}

#[test]
fn classes_and_ranges() {
    check(&[
        ("bit ::= [0-1]", "0|1"),
        ("size ::= [0-9]+ [KM] \"!\"", "[0-9][0-9]*(K|M)!"),
        ("sign ::= [+-] '1'", "('+'|-)1"),
        ("w ::= [a-z]+", "[a-z][a-z]*"),
        ("S -> aN | bN\nN -> [0-9]+", "(a|b)[0-9][0-9]*"),
        ("vowel ::= [aeiou]", "a|e|i|o|u"),
        ("hex ::= [0-9a-fA-F]", "[A-F]|[a-f]|[0-9]"),
        ("x ::= [a-c_x] | [ \\t]", "a|b|c|_|x|' '|[\\t]"),
        ("x ::= [[:digit:]] [\\d]", "[0-9]{2}"),
        ("x ::= [\"'] [a-b]", "(\"'\"|'\"')(a|b)"),
        ("d ::= '0'..'2' | \"a\" ... \"c\" | 'x'-'z'", "[0-2a-cx-z]"),
        ("<d> ::= 0 | 1 | ... | 9", "[0-9]"),
        ("<l> ::= \"a\" | \"b\" | … | \"z\" | \"_\"", "[a-z_]"),
        ("D -> 0..9 | a-z", "[0-9a-z]"),
        ("x = %x41-43 | #x30-#x32 ;", "[A-C0-2]"),
        ("x ::= \"if\" [a-c] \"\\n\"", "if[a-c][\\n]"),
        ("<s> ::= if <d> := <d>\n<d> ::= [0-9]", "if[0-9]:=[0-9]"),
    ]);
}

#[test]
fn negation_and_any_character() {
    check(&[
        ("s ::= '\"' [^\"]* '\"'", "'\"'[^\"]*'\"'"),
        ("s ::= ~[a-c] ~'x' ~('y' | '0'..'9') ;", "[^a-c][^x][^y0-9]"),
        ("s ::= \"#\" .*", "#([^a]|a)*"),
        ("s ::= \"<\" . \">\" [a-c]", "<([^a]|a)>[a-c]"),
    ]);
}

#[test]
fn a_bare_dot_among_quoted_terminals_is_a_stated_assumption() {
    let assumed = |text: &str| read(text).assumptions().iter().any(|assumption| assumption.text.contains("`.`"));
    for text in ["x ::= \"a\" . \"b\"", "x -> '<' . '>'"] {
        assert!(assumed(text), "{text}");
        assert!(!assumed(&format!("# @token .\n{text}")), "{text}");
    }
    assert!(!assumed("x = 'a' y .\ny = 'b' ."));
    check(&[("x ::= \"a\" . \"b\"", "a'.'b")]);
}

#[test]
fn square_brackets_stay_options_and_terminals_where_they_were() {
    check(&[
        ("n ::= [sign] [0-9]\nsign ::= '-'", "-?[0-9]"),
        ("n ::= [\"-\"], [ '+' ], '0'..'9' ;", "-?'+'?[0-9]"),
        ("n ::= [[0-9]] \"x\"", "[0-9]?x"),
        ("S -> [A] | [ab]\nA -> a", "'['ab?']'"),
        ("S -> '[a-z]' | 'b'", "'[a-z]'|b"),
        ("S -> A - A\nA -> 'a'", "a-a"),
        ("<e> ::= <d> - <d> | <d> . <d>\n<d> ::= [0-9]", "[0-9](-|.)[0-9]"),
    ]);
}

#[test]
fn patterns() {
    check(&[
        ("start: TAG | start \",\" TAG\nTAG: /[k-p]/", "[k-p](,[k-p])*"),
        ("n ::= /-?\\d+(\\.\\d{1,2})?/", "-?[0-9]+(.[0-9][0-9]?)?|∅"),
        ("n ::= /^[a-b]x$/i", "[abAB](x|X)"),
        ("n ::= /(ab)+/", "ab(ab)*"),
    ]);
}

#[test]
fn counts() {
    check(&[
        ("root ::= \"z\"{3} (\"!\" | \"?\")", "zzz(!|'?')"),
        ("x ::= d{2,4} (\"-\" d){,1} \"e\"{2,}\nd ::= '1'", "111?1?(-1)?eee*"),
        ("pin = 4 * key, \"#\" ;\nkey = \"1\" | \"2\" ;", "(1|2){4}#"),
        ("x = 2 * [\"a\"], 2*(\"b\" | \"c\") ;", "a{0,2}(b|c){2}"),
    ]);
}

#[test]
fn exceptions() {
    check(&[
        ("c ::= l - v\nl ::= [a-e]\nv ::= [ae]", "b|c|d"),
        ("c = l - \"a\" - \"e\" ;\nl = \"a\" | \"b\" | \"e\" ;", "b"),
        ("n = {d}-, \"!\" ;\nd = \"0\" ;", "00*!"),
        ("id = (l, [l]) - \"if\" ;\nl = \"i\" | \"f\" ;", "i|f|ii|fi|ff"),
        ("t ::= [ab]* - ([ab]* 'aa' [ab]*)", "(b|ab)*a?"),
    ]);
    let text = "id ::= [a-c]+ - 'ab' # no keyword\n";
    let Reading::Grammar(file) = read(text) else { panic!("not a grammar") };
    for transformation in [Transformation::ExpandEbnf, Transformation::Cnf] {
        check(&[(
            &syntax::apply(text, &file.transform(transformation, &budget()).unwrap()),
            "[a-c]|[bc][a-c]|a[ac]|[a-c]{3,}",
        )]);
    }
    let nested: Grammar = "e ::= t - \"(x)\"\nt ::= \"(\" e \")\" | [x-y]".parse().unwrap();
    let accepted = ["x", "(x)", "((x))", "((y))"].map(|text| nested.accepts(text, &budget()).unwrap());
    assert_eq!(accepted, [true, false, false, true]);
}

#[test]
fn the_w3c_notation() {
    let text =
        "[1] Price ::= [+#x2D]? 'n'+\n  Unit [ WFC: Legal ]\n/* two */\n[2a] Unit ::= #xA3 | \"\\\" | ([a-z] - [b-z])";
    assert_eq!(read(text).dialect().unwrap().name(), "w3c");
    check(&[(text, "('+'|-)?nn*(£|[\\\\]|a)"), ("# @dialect w3c\ns ::= [s] [\\]", "s[\\\\]")]);
}

#[test]
fn what_cannot_be_read_is_an_error() {
    for (text, cause) in [
        ("s ::= 'z'..'a'", "runs backwards"),
        ("s ::= 'a'{4,2} '('", "smaller number first"),
        ("s ::= 'a'{99999999999} '('", "larger than the limit"),
        ("s ::= /\"[a-z]*?\"/", "lazy"),
        ("s ::= /[a-z](/", "unclosed group"),
        ("s ::= /[ab]*a[ab]{40}/", "too intricate"),
        ("s ::= [a-z]* - n\nn ::= 'a' n 'b' | '('", "not proved regular"),
        ("s ::= '(' | [a-z]* - t\nt ::= s", "not proved regular"),
    ] {
        let reading = syntax::read(text, None);
        assert!(
            reading.problems().iter().any(|problem| problem.is_error() && problem.message.contains(cause)),
            "{:?} in {text}",
            reading.problems()
        );
    }
}

#[test]
fn conversions_write_sets_that_read_back() {
    let expression = "([^a-c\\n]|[\\n][\\x20-\\x2F])*b";
    let regex: Regex = expression.parse().unwrap();
    for name in ["to-automaton", "minimize", "to-grammar", "to-pda", "left-linear"] {
        let text = syntax::convert((&regex).into(), Transformation::named(name).unwrap(), &budget()).unwrap();
        assert_equal(read(&text).language().unwrap(), expression, &text);
    }
    assert_equal((&regex).into(), &regex.simplified(&budget()).to_string(), expression);
    assert_eq!("a|[b-z]".parse::<Regex>().unwrap().to_string(), "[a-z]");
}

#[test]
fn an_automaton_s_labels_overlap() {
    let text = "(START) |- p\np [a-z] q\np a r # the one\nr [0-1] q\nq -| (FINAL)\n";
    let Reading::Automaton(file) = read(text) else { panic!("not an automaton") };
    assert!(!file.automaton().is_deterministic() && file.problems().is_empty());
    let result = syntax::apply(text, &file.transform(Transformation::Determinize, &budget()).unwrap());
    assert!(result.contains("# the one") && result.parse::<Automaton>().unwrap().is_deterministic(), "{result}");
    check(&[(text, "[a-z]|a(0|1)"), (&result, "[a-z]|a(0|1)")]);
    assert!(file.format().is_ok() && file.rename(file.automaton().starts()[0], "s").is_ok());
}

#[test]
fn models_with_different_sets_combine() {
    let (letters, no_x): (Grammar, Regex) = ("w ::= [a-z]+".parse().unwrap(), "[^x]*".parse().unwrap());
    let no_x = no_x.to_automaton(&budget()).unwrap();
    assert_equal((&letters.intersection(&no_x, &budget()).unwrap()).into(), "[a-wyz][a-wyz]*", "grammar");
    assert_equal((&letters.difference(&no_x, &budget()).unwrap()).into(), "[a-z]*x[a-z]*", "difference");
    let either = letters.union(&"w ::= [0-9x-z]".parse().unwrap());
    assert_equal((&either).into(), "[a-z][a-z]*|[0-9]", "union");
    assert!(either.accepts("y", &budget()).unwrap());
    let pushdown = letters.to_pda().intersection(&no_x, &budget()).unwrap();
    assert_eq!(["ab", "axb"].map(|text| pushdown.accepts(text, &budget()).unwrap()), [true, false]);
}

#[test]
fn the_last_class_may_go_without_joining_the_characters_of_a_literal() {
    let text = "s ::= \"if\" | \"i\" \"f\" \"f\"\nunused ::= [a-z]\n";
    let Reading::Grammar(file) = read(text) else { panic!("not a grammar") };
    let result = syntax::apply(text, &file.transform(Transformation::RemoveUseless, &budget()).unwrap());
    assert_eq!(result, "# @terminals characters\ns ::= \"if\" | \"i\" \"f\" \"f\"\n");
}
