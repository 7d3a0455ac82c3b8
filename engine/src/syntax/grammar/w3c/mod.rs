//! The EBNF of the W3C's specifications, as section 6 of XML 1.0 defines it. Its grammars are over characters.
//!
//! Square brackets are classes, and nothing has escapes but `#xN`. The numbers of productions and
//! the constraints `[ wfc: … ]` and `[ vc: … ]` are skipped. [`detect`] and [`read`] are linear in the text.

mod lexer;

use super::characters::{Characters, Meaning};
use super::declarations::Declared;
use super::freeform;
use super::notation::{Notation, Spelling};
use super::parse::{self, Resolver, Splitting};
use super::token::Kind;
use super::tree::{Parsed, Source, Tree};
use crate::charset::{CharSet, Escapes, notation};
use crate::syntax::{Problem, chars};

const SPELLING: Spelling = Spelling {
    comment: Some(["/* ", " */"]),
    token_declaration: None,
    has_bare_literals: false,
    has_c_literals: false,
    has_unicode_names: true,
};

/// Whether the text has a code point or a constraint, which are the W3C's own, and nothing that the notation lacks.
pub fn detect(text: &str) -> bool {
    let has = |mark: &str| memchr::memmem::find(text.as_bytes(), mark.as_bytes()).is_some();
    if !has("::=") || !["#x", "wfc:", "WFC:", "vc:", "VC:"].into_iter().any(has) {
        return false;
    }
    let tokens = lexer::lex(text);
    let is_own = |at: usize| match tokens.kind(at) {
        Kind::Class => tokens.text_of(at).contains("#x"),
        Kind::Comment => tokens.text_of(at).starts_with('['),
        _ => false,
    };
    let is_foreign = |at: usize| {
        let written = tokens.text_of(at);
        match tokens.kind(at) {
            // A stray mark is left out, so that the dialect does not change while one is typed.
            Kind::Punctuation => written.contains(['<', '{', ',', ';', '.', '~', '/']),
            Kind::Quoted | Kind::Class => ["\\n", "\\t", "\\r", "\\d"].iter().any(|escape| written.contains(escape)),
            _ => false,
        }
    };
    tokens.has(Kind::Head) && (0..tokens.len()).any(is_own) && !(0..tokens.len()).any(is_foreign)
}

pub fn read<'t>(source: &Source<'t, '_>, problems: &mut Vec<Problem>) -> Parsed<'t> {
    let tokens = lexer::lex(source.text);
    let mut rules = parse::group_rules(&tokens, true);
    let splitting = Splitting {
        arrow: "::=",
        opening_bars_are_decoration: false,
        punctuation_error: Some(|mark| {
            format!("Expected a name, a class or a quoted text. For a terminal, write `\"{mark}\"`.")
        }),
    };
    let mut alternatives = parse::split_alternatives(&tokens, &mut rules, &splitting, problems);
    parse::nest_expressions(&tokens, &mut alternatives);

    let mut declared = Declared::new(&tokens, false);
    let characters = Characters::new(source.pins.over_characters != Some(false), Escapes::CodePoint);
    characters.declare(&tokens, &mut declared, problems, meaning);
    let resolver = Resolver::new(&tokens, &rules, &alternatives, &declared, source.pins);
    // The notation has no tokens, but a grammar that borrows it may leave some to a lexer.
    let (from_lexer, note) = freeform::lexer_tokens_in_capitals(resolver.ruleless(), source.pins, &tokens);
    let symbols = resolver.finish(|name, _| !from_lexer.iter().any(|token| token == name));
    let notation = Notation {
        name: "the W3C's EBNF, over characters".into(),
        epsilon: Some("''".into()),
        quoted: true,
        ..Notation::new("::=", SPELLING, &tokens)
    };
    Parsed::Tree(Box::new(Tree {
        tokens,
        rules,
        alternatives,
        symbols,
        declared,
        notation,
        notes: note.into_iter().collect(),
        assumptions: Vec::new(),
        memo: None,
    }))
}

fn meaning(kind: Kind, written: &str) -> Result<Option<Meaning>, String> {
    Ok(match (kind, notation::code_point(written)) {
        (Kind::Class, Some((only, _))) => Some(Meaning::Set(CharSet::single(only))),
        (Kind::Class, None) => Some(Meaning::Set(CharSet::parse(written, Escapes::CodePoint)?)),
        (Kind::Quoted, _) => Some(Meaning::Text(chars::strip_ends(written).into())),
        _ => None,
    })
}
