//! Yacc files must mean what they mean to Bison.

use sentential_engine::grammar::{Symbol, Verdict, Wanted};
use sentential_engine::syntax::{self, GrammarFile, ProblemKind, Reading, Usefulness};
use sentential_engine::{Budget, Transformation};

fn budget() -> Budget {
    Budget::steps(1_000_000)
}

#[track_caller]
fn read(text: &str) -> GrammarFile {
    match syntax::read(text, None) {
        Reading::Grammar(file) if !file.has_errors() && file.dialect().name() == "yacc" => *file,
        other => panic!("{:?} {:?} in\n{text}", other.dialect(), other.problems()),
    }
}

fn counts(file: &GrammarFile) -> [usize; 2] {
    file.grammar().declared_lr(&budget()).unwrap().conflict_counts()
}

fn transformed(text: &str, transformation: Transformation) -> Result<String, String> {
    let edits = read(text).transform(transformation, &budget()).map_err(|refusal| refusal.to_string())?;
    Ok(syntax::apply(text, &edits))
}

fn renamed(text: &str, old: &str, new: &str) -> Result<String, String> {
    let file = read(text);
    let symbol =
        file.grammar().nonterminal(old).map_or_else(|| file.grammar().terminal(old).unwrap().into(), Symbol::from);
    Ok(syntax::apply(text, &file.rename(symbol, new).map_err(|refusal| refusal.to_string())?))
}

#[test]
fn conflicts_are_bisons_and_an_export_keeps_them() {
    let cases: Vec<&str> = include_str!("yacc_cases.txt").split("\n=== ").skip(1).collect();
    assert!(cases.len() > 40);
    for case in cases {
        let (heading, text) = case.split_once('\n').unwrap();
        let file = read(text);
        let verdict = match file.grammar().ambiguity(Wanted::First, &budget()).verdict {
            Verdict::Ambiguous => "ambiguous",
            Verdict::Unambiguous(_) => "unambiguous",
            Verdict::Settled => "settled",
            _ => "unknown",
        };
        let [shift, reduce] = counts(&file);
        assert_eq!(format!("{shift} {reduce} {verdict}"), heading.split(':').next().unwrap(), "{case}");
        assert!(file.grammar().nonterminals().all(|head| file.usefulness(head) == Usefulness::Useful), "{case}");
        let exported = transformed(text, Transformation::ToYacc).unwrap();
        assert_eq!(counts(&read(&exported)), [shift, reduce], "{exported}");
    }
}

#[test]
fn a_literal_keeps_its_quotes_only_where_its_name_is_taken() {
    let names = |text: &str| {
        let file = read(text);
        file.grammar().terminals().map(|terminal| file.grammar().name(terminal)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names("%%\ns: \"+\" '+' '\\x41' '\\n' '\\12' YYerror \"error\";"), "\"+\" + A \\n error \"error\"");
    assert_eq!(names("%left '+'\n%%\ns: \"+\" \"error\" 'if' \"if\" 's';"), "+ error if s");
    let file = read("%%\ns: \"+\" '+';");
    assert!(
        file.split_word("\"+\" +").unwrap().into_iter().map(|(terminal, _)| terminal).eq(file.grammar().terminals())
    );
}

#[test]
fn only_an_alternative_with_the_same_mid_rule_actions_is_a_duplicate() {
    let duplicates =
        |text: &str| read(text).problems().iter().filter(|found| found.kind == ProblemKind::Duplicate).count();
    assert_eq!(duplicates("%%\ns: 'a' { f(); } | 'a' { g(); };"), 1);
    assert_eq!(duplicates("%%\ns: 'a' { f(); } 'b' | 'a' 'b';"), 0);
    assert_eq!(duplicates("%glr-parser\n%%\ns: 'a' %dprec 1 | 'a' %dprec 2;"), 0);
}

#[test]
fn code_that_is_not_c_still_ends() {
    for action in ["{ f::<&'a str>() }", "{ let x' = 1 }"] {
        assert_eq!(read(&format!("%%\ns: A {action}\n | 'b' {action}\n ;")).grammar().productions().len(), 2);
    }
}

#[test]
fn a_comment_that_starts_like_the_marker_makes_no_yacc_file() {
    for text in ["%% Title: sums\nS -> a S | b", "%% Title: sums\nS: a S | b", "%start S\n%% Note: short\nS ::= a"] {
        assert_eq!(syntax::read(text, None).dialect().unwrap().name(), "freeform", "{text}");
    }
}

#[test]
fn lemon_is_refused_by_name() {
    for text in [
        "%token_type {int}\nall ::= sum.\nsum ::= NUM.",
        "%left PLUS.\nsum ::= sum PLUS sum.",
        "// Sums.\nsum(A) ::= NUM(B).",
        "all ::= sum. { done(); }",
    ] {
        let reading = syntax::read(text, None);
        assert!(matches!(reading.problems(), [only] if only.message.contains("Lemon")), "{text}");
    }
    assert!(matches!(syntax::read("all ::= sum.\nsum ::= NUM.", None), Reading::Grammar(_)));
}

#[test]
fn no_start_symbol_is_lost() {
    let text = "%start a b\n%%\na: 'x' | ;\nb: c 'y';\nc: 'z' | ;\nd: 'w';\n";
    assert_eq!(transformed(text, Transformation::RemoveUseless).unwrap(), text.replace("d: 'w';\n", ""));
    assert!(transformed(text, Transformation::RemoveEpsilon).unwrap_err().contains("several start symbols"));
    assert_eq!(renamed(text, "b", "e").unwrap(), text.replace('b', "e"));
}

#[test]
fn renaming_follows_the_actions() {
    let text = "%define api.pure t\n%type <n> t\n%%\n\
        s: t { $$ = $t + $<n>t + $[t] + @t.line + $tt; /* $t */ f(\"$t\"); } | t[x] 'a'[t] { $x; $t; };\n\
        t: 'b' { $t = 1; };";
    let expected = "%define api.pure t\n%type <n> u\n%%\n\
        s: u { $$ = $u + $<n>u + $[u] + @u.line + $tt; /* $t */ f(\"$t\"); } | u[x] 'a'[t] { $x; $t; };\n\
        u: 'b' { $u = 1; };";
    assert_eq!(renamed(text, "t", "u").unwrap(), expected);
    assert!(renamed(text, "t", "u-v").unwrap().contains("$[u-v] + $<n>[u-v] + $[u-v] + @[u-v].line"));
    let aliased = "%token PLUS \"+\"\n%left \"+\"\n%%\ne: e \"+\" e | e PLUS { $PLUS; } | 'n';";
    assert_eq!(renamed(aliased, "PLUS", "ADD").unwrap(), aliased.replace("PLUS", "ADD"));
}

#[test]
fn renaming_refuses_what_bison_would() {
    let text = "%token A UNUSED\n%type <n> ghost\n%%\ns: t 'a'[label] { $t; } | error %prec LOW;\nt: A;";
    for (old, new, reason) in [
        ("t", "error", "defines"),
        ("A", "YYEOF", "defines"),
        ("A", "YYerror", "defines"),
        ("error", "oops", "defines"),
        ("t", "UNUSED", "declared"),
        ("t", "A", "declared"),
        ("A", "LOW", "declared"),
        ("A", "ghost", "declared"),
        ("t", "label", "label"),
        ("t", "9lives", "does not allow"),
        ("t", "é", "does not allow"),
        ("a", "ab", "does not allow"),
    ] {
        let refusal = renamed(text, old, new).expect_err(new);
        assert!(refusal.contains(reason), "{new}: {refusal}");
    }
}

#[test]
fn constructions_cope_with_repeats() {
    use Transformation::*;
    let text = "%%\ns: 'a' t | 'a' t | s 'b' | s 'b' | t | t;\nt: %empty | %empty | 'c' | 'c';\n";
    let words = |text: &str| {
        let mut words = read(text).grammar().spelled_words(4, &budget()).unwrap();
        words.sort();
        words
    };
    for transformation in [RemoveEpsilon, RemoveUnit, Cnf, Gnf, RemoveLeftRecursion, LeftFactor] {
        assert_eq!(words(&transformed(text, transformation).unwrap()), words(text), "{transformation:?}");
    }
}

#[test]
fn what_a_grammar_cannot_say_is_an_assumption() {
    let assumed = |text: &str| -> Vec<String> {
        syntax::read(text, None).assumptions().into_iter().map(|assumption| assumption.text).collect()
    };
    assert_eq!(assumed("%glr-parser\n%%\ns: %?{ p } 'a' | %?{ q } 'b';"), ["predicates are taken to be true"]);
    assert_eq!(assumed("%glr-parser\n%%\ns: 'a' %dprec 1 | 'a' %dprec 2;"), ["`%dprec` and `%merge` are not applied"]);
    assert!(matches!(&assumed("%token END 0\n%%\ns: 'a' END;")[..], [only] if only.starts_with("`END`, the end")));
    assert!(assumed("%token END 0\n%start s t\n%%\ns: 'a' { f(); } error;\nt: 'b';").is_empty());
}
