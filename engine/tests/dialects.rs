//! Choosing a dialect and a start symbol over the text's own evidence.

use sentential_engine::syntax::{self, Dialect, FileKind, GrammarFile, Options, ProblemKind, Reading};
use sentential_engine::{Budget, Transformation};

fn options(dialect: Option<&str>, start: Option<&str>) -> Options {
    let mut options = Options::default();
    options.dialect = dialect.map(|name| Dialect::named(name).unwrap());
    options.start = start.map(String::from);
    options
}

fn dialect_of(text: &str, dialect: Option<&str>) -> Option<&'static str> {
    syntax::read_with(None, text, &options(dialect, None)).unwrap().dialect().map(Dialect::name)
}

fn started_at(text: &str, start: &str) -> GrammarFile {
    match syntax::read_with(None, text, &options(None, Some(start))) {
        Ok(Reading::Grammar(file)) => *file,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_content_decides_unless_a_directive_or_an_option_does() {
    assert_eq!(dialect_of("s : s 'a' | 'b' ;", None), Some("freeform"));
    assert_eq!(dialect_of("%%\ns : s 'a' | 'b' ;", None), Some("yacc"));
    assert_eq!(dialect_of("(START) |- 0\n0 a 0", None), Some("grail"));
    assert_eq!(dialect_of("des (0, 1, 1)\n(0, a, 0)", None), Some("aldebaran"));
    assert_eq!(dialect_of("/* @dialect yacc */\ns : s 'a' | 'b' ;", None), Some("yacc"));
    assert_eq!(dialect_of("/* @dialect yacc */\ns : s 'a' | 'b' ;", Some("freeform")), Some("freeform"));
    assert_eq!(dialect_of("0 a 1", Some("grail")), Some("grail"));
}

#[test]
fn a_text_in_another_dialect_than_the_given_one_is_an_error() {
    for text in ["", "é", "S → aSb", "%%\ns : 'a' ;", "(START) |- 0", "des (0, 0, 1)"] {
        let own = dialect_of(text, None);
        for dialect in Dialect::all().filter(|dialect| Some(dialect.name()) != own && dialect.name() != "freeform") {
            let reading = syntax::read_with(None, text, &options(Some(dialect.name()), None)).unwrap();
            assert!(reading.problems().iter().any(|problem| problem.is_error()), "{text:?} as {dialect:?}");
        }
    }
}

#[test]
fn an_unknown_dialect_in_a_directive_is_noted_and_ignored() {
    let Reading::Grammar(file) = syntax::read("# @dialect Bavarian\nS -> a", None) else { panic!() };
    assert!(!file.has_errors());
    assert_eq!(file.problems()[0].kind, ProblemKind::Reading);
}

#[test]
fn an_extension_tells_the_kind() {
    let kind = |name| Options::for_file_name(name).kind;
    assert_eq!([kind("a/b.Y"), kind("x.aut"), kind("cfg")], [Some(FileKind::Grammar), Some(FileKind::Automaton), None]);
}

#[test]
fn a_given_start_must_have_a_rule() {
    let file = started_at("<s> ::= <t> <u>\n<t> ::= a", "<t>");
    assert_eq!(file.grammar().name(file.grammar().start()), "t");
    for name in ["u", "a", "v"] {
        let error = syntax::read_with(None, file.text(), &options(None, Some(name))).unwrap_err();
        assert_eq!(error.to_string(), format!("the grammar has no rule for `{name}`"));
    }
}

#[test]
fn a_result_keeps_the_given_start_when_it_is_read_without_it() {
    let budget = Budget::steps(1_000_000);
    for text in ["S -> A B\nA -> a\nB -> b B | A | ε\n", "%start S\nS -> A B\nA -> a\nB -> b B | A | ε\n"] {
        let file = started_at(text, "B");
        for name in ["remove-useless", "remove-epsilon", "remove-unit", "cnf", "left-factor"] {
            let result = syntax::apply(text, &file.transform(Transformation::named(name).unwrap(), &budget).unwrap());
            let Reading::Grammar(new) = syntax::read(&result, None) else { panic!("{result}") };
            let start = new.grammar().name(new.grammar().start());
            assert!(start.starts_with('B'), "{name}:\n{result}");
        }
        assert_eq!(file.format(), Ok(Vec::new()));
    }
}
