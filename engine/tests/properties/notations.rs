//! Writes a grammar in each notation, without the engine; and checks that the engine reads it back.

use proptest::prelude::*;

use crate::config;
use crate::plain::{Plain, Sym, grammars, read};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Compact,
    Spaced,
    Nltk,
    Bnf,
    OnePerLine,
    Terminated,
    ColonAndBar,
    Yacc,
}

pub fn styles() -> impl Strategy<Value = Style> {
    use Style::*;
    proptest::sample::select(vec![Compact, Spaced, Nltk, Bnf, OnePerLine, Terminated, ColonAndBar, Yacc])
}

/// Each rule has a comment `remark N` on it or above it.
pub fn write(plain: &Plain, style: Style) -> String {
    let (arrow, joiner, epsilon, bar, end) = match style {
        Style::Compact => (" → ", "", "ε", " | ", " # remark"),
        Style::Spaced => (" => ", " ", "eps", " | ", " // remark"),
        Style::Nltk => (" -> ", " ", "", " | ", "\n# remark"),
        Style::Bnf => (" ::= ", " ", "\"\"", "\n      | ", "\n; remark"),
        Style::OnePerLine => (" --> ", " ", "λ", "", "\n-- remark"),
        Style::Terminated => (" = ", " ", "''", " (* inner *) | ", " ; (* remark"),
        Style::ColonAndBar => (":\n\t| ", " ", "EPSILON", " # inner\n\t| ", "\n\n# remark"),
        Style::Yacc => ("\n\t: ", " ", "%empty", " /* inner */\n\t| ", "\n\t; // remark"),
    };
    let spell = |sym: &Sym| match (sym, style) {
        (Sym::N(name), Style::Bnf) => format!("<{name}>"),
        (Sym::T(name), Style::Nltk | Style::Yacc | Style::ColonAndBar) => format!("'{name}'"),
        (Sym::T(name), Style::Terminated) => format!("\"{name}\""),
        (Sym::T(name) | Sym::N(name), _) => name.clone(),
    };
    // Whether `ab` is compact cannot be told without a glued nonterminal somewhere.
    let mut text = String::from(match style {
        Style::Compact => "# @notation compact\n",
        Style::Yacc => "%token UNUSED\n%%\n",
        _ => "",
    });
    for (number, rule) in plain.productions.chunk_by(|a, b| a.0 == b.0).enumerate() {
        let opening = format!("{}{arrow}", spell(&Sym::N(rule[0].0.clone())));
        let body = |(_, body): &(String, Vec<Sym>)| {
            if body.is_empty() { epsilon.into() } else { body.iter().map(spell).collect::<Vec<_>>().join(joiner) }
        };
        let bar = if style == Style::OnePerLine { format!("\n{opening}") } else { bar.into() };
        let closer = if style == Style::Terminated { " *)" } else { "" };
        text += &format!("{opening}{}{end} {number}{closer}\n", rule.iter().map(body).collect::<Vec<_>>().join(&bar));
    }
    text
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn a_compact_file_without_a_directive_is_never_misread_in_silence(plain in grammars()) {
        let text = write(&plain, Style::Compact).replace("# @notation compact\n", "");
        let file = read(&text);
        prop_assert!(Plain::of(file.grammar()).sorted() == plain.sorted() || !file.problems().is_empty(), "{}", text);
    }

    #[test]
    fn writing_then_reading_is_the_identity(plain in grammars(), style in styles(), newline in "\n|\r\n|\r") {
        let text = write(&plain, style).replace('\n', &newline);
        prop_assert_eq!(Plain::of(read(&text).grammar()).sorted(), plain.sorted(), "{}", text);
    }
}
