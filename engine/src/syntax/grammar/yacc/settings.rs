//! The declarations that choose the parser, and say which conflicts it is meant to have.

use std::ops::Range;

use crate::grammar::LrType;
use crate::syntax::chars;
use crate::syntax::grammar::declarations::{Declared, Expectation};
use crate::syntax::grammar::names::nonterminal_name;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::Symbols;

/// A `%` word with all that belongs to it.
pub(super) struct Declaration<'t> {
    /// Without the `%`, and with the dashes that older files write as underscores.
    pub keyword: std::borrow::Cow<'t, str>,
    /// The tokens after the keyword.
    pub rest: Range<usize>,
}

impl<'t> Declaration<'t> {
    pub fn all(tokens: &Tokens<'t>) -> Vec<Self> {
        let belongs = |kind: Kind| kind.is_trivia() || matches!(kind, Kind::Argument | Kind::Skipped);
        let declaration = |at: usize| {
            let word = &tokens.text_of(at)[1..];
            let end = (at + 1..tokens.len()).find(|&next| !belongs(tokens.kind(next))).unwrap_or(tokens.len());
            Self {
                keyword: if word.contains('_') { word.replace('_', "-").into() } else { word.into() },
                rest: at + 1..end,
            }
        };
        tokens.of_kind(Kind::Keyword).map(declaration).collect()
    }

    /// The tokens of the symbols that it names.
    pub fn arguments(&self, tokens: &Tokens) -> impl Iterator<Item = usize> {
        self.rest.clone().filter(|&at| tokens.kind(at) == Kind::Argument)
    }

    fn expectation(&self, tokens: &Tokens) -> Option<Expectation> {
        let at = tokens.significant(self.rest.clone()).next()?;
        let span = tokens.span(self.rest.start - 1).to(tokens.span(at));
        Some(Expectation { count: number(tokens.text_of(at))?, span, number: Some(tokens.span(at)) })
    }
}

pub(super) fn number(written: &str) -> Option<usize> {
    match written.strip_prefix("0x").or(written.strip_prefix("0X")) {
        Some(digits) => usize::from_str_radix(digits, 16).ok(),
        None => written.parse().ok(),
    }
}

/// Of two declarations that disagree, the last holds.
pub(super) fn read(tokens: &Tokens, declarations: &[Declaration], declared: &mut Declared) {
    let (parser, mut shift_reduce, mut reduce_reduce) = (&mut declared.parser, None, None);
    parser.is_generated = true;
    for declaration in declarations {
        match &*declaration.keyword {
            "no-default-prec" => parser.has_only_explicit_precedence = true,
            "default-prec" => parser.has_only_explicit_precedence = false,
            "glr-parser" => declared.kept.is_glr = true,
            "expect" => shift_reduce = declaration.expectation(tokens),
            "expect-rr" => reduce_reduce = declaration.expectation(tokens),
            "define" => {
                let mut words = tokens.significant(declaration.rest.clone()).map(|at| bare(tokens.text_of(at)));
                match (words.next().unwrap_or("").replace('_', "-").as_str(), words.next()) {
                    ("lr.type", Some(name)) => parser.lr_type = LrType::named(name).unwrap_or_default(),
                    ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", value) => {
                        parser.keeps_unreachable_states = value != Some("false");
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    // `%expect-rr` counts only for a GLR parser. To expect one kind of conflict is to expect none of the other.
    if !declared.kept.is_glr {
        reduce_reduce = None;
    }
    if let Some(stated) = shift_reduce.or(reduce_reduce) {
        let none = Expectation { count: 0, number: None, ..stated };
        declared.kept.expected = Some([shift_reduce.unwrap_or(none), reduce_reduce.unwrap_or(none)]);
    }
}

/// A value of `%define`, without its quotes or braces.
fn bare(value: &str) -> &str {
    if value.starts_with(['"', '{']) { chars::strip_ends(value).trim() } else { value }
}

/// Gives the parser each start symbol of `%start a b` but the first, which the symbols already have.
pub(super) fn add_other_starts(
    tokens: &Tokens,
    declarations: &[Declaration],
    symbols: &mut Symbols,
    declared: &mut Declared,
) {
    let starts = declarations.iter().filter(|declaration| declaration.keyword == "start");
    for at in starts.flat_map(|declaration| declaration.arguments(tokens)).skip(1) {
        let start = symbols.builder.nonterminal(&nonterminal_name(tokens.text_of(at)));
        if start.index() == symbols.nonterminal_spellings.len() {
            symbols.nonterminal_spellings.push(tokens.span(at));
        }
        symbols.of_token[at] = Some(start.into());
        if Some(start) != symbols.start && !declared.parser.other_starts.contains(&start) {
            declared.parser.other_starts.push(start);
        }
    }
}
