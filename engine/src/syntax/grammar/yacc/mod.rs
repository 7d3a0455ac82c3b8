//! Yacc and Bison files. The grammar and its precedence are read; C code is skipped and kept.
//!
//! [`detect`] tells such a file and [`read`] gives its tree, each in time linear in the text.

mod detection;
mod lexer;

pub use detection::detect;

use super::declarations::Declared;
use super::freeform::Census;
use super::notation::{Notation, Spelling};
use super::parse::{self, Resolver, Splitting};
use super::token::{Kind, Tokens};
use super::tree::{Parsed, Source, Tree};
use crate::syntax::{Problem, chars};

const SPELLING: Spelling = Spelling {
    comment: Some(["/* ", " */"]),
    token_declaration: Some("%token"),
    has_bare_literals: false,
    has_c_literals: true,
    has_unicode_names: false,
};

pub fn read<'t>(source: &Source<'t, '_>, problems: &mut Vec<Problem>) -> Parsed<'t> {
    let tokens = lexer::lex(source.text);
    let mut rules = parse::group_rules(&tokens, true);
    let splitting = Splitting {
        arrow: ":",
        opening_bars_are_decoration: false,
        punctuation_error: Some(|mark| {
            format!("Expected a name or a quoted token. Yacc writes a literal as `'{mark}'`.")
        }),
    };
    let alternatives = parse::split_alternatives(&tokens, &mut rules, &splitting, problems);
    let notation = notation(&tokens);

    let mut declared = Declared::new(&tokens, true);
    keep_literals_apart(&tokens, &mut declared);
    let resolver = Resolver::new(&tokens, &rules, &alternatives, &declared, source.pins);
    // Bison refuses an undeclared token. A fragment that declares none is read as a textbook's grammar would be.
    let census = Census::new(resolver.bare_heads(), resolver.ruleless(), notation.quoted);
    let symbols =
        resolver.finish(|name, _| name != "error" && (!declared.tokens.is_empty() || census.is_nonterminal(name)));
    Parsed::Tree(Box::new(Tree {
        tokens,
        rules,
        alternatives,
        symbols,
        declared,
        notation,
        notes: Vec::new(),
        memo: None,
    }))
}

fn notation(tokens: &Tokens) -> Notation {
    let epsilon = if tokens.has(Kind::Epsilon) { "%empty" } else { "" };
    Notation {
        name: "yacc".into(),
        terminator: Some(";"),
        epsilon: Some(epsilon.into()),
        ..Notation::new(":", SPELLING, tokens)
    }
}

/// The token `X` and the literal `'X'` are two terminals, so the literal keeps its quotes in its name.
fn keep_literals_apart<'t>(tokens: &Tokens<'t>, declared: &mut Declared<'t>) {
    for at in 0..tokens.len() {
        let written = match tokens.kind(at) {
            Kind::Quoted | Kind::Argument => tokens.text_of(at),
            Kind::Prec => tokens.prec_argument(at),
            _ => continue,
        };
        if written.starts_with(chars::is_quote) && declared.tokens.contains(&chars::unquote(written, true)) {
            declared.aliases.entry(written).or_insert(written.into());
        }
    }
}
