//! Cuts a yacc or Bison file into the same tokens as any other. Code is skipped and kept.

use super::code::{block_length, prologue_length, tag_length};
use crate::syntax::grammar::parse::percent::{
    GRAMMAR_KEYWORDS, PROPERTY_KEYWORDS, after_trivia, is_name_start, name_length, prec_length, trivia,
};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::{chars, text};

/// What parts the declarations from the rules, and those from the closing code.
pub(super) const MARKER: &str = "%%";

#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// After a declaration whose arguments are no symbols.
    Preamble,
    Arguments,
    Rules,
}

pub(super) fn lex(text: &str) -> Tokens<'_> {
    let tokens = lex_from(text, false);
    // A fragment may have rules and no marker.
    if first_marker(&tokens).is_some() { tokens } else { lex_from(text, true) }
}

pub(super) fn first_marker(tokens: &Tokens) -> Option<usize> {
    tokens.of_kind(Kind::Skipped).find(|&at| tokens.text_of(at).starts_with(MARKER))
}

fn lex_from(text: &str, mut may_start_rule: bool) -> Tokens<'_> {
    let mut tokens = Tokens::new(text);
    let (mut place, mut awaits_colon) = (Place::Preamble, false);
    while let Some(first) = tokens.rest().chars().next() {
        let rest = tokens.rest();
        let (kind, length) = if let Some(trivia) = trivia(rest) {
            trivia
        } else if first == '#' {
            (Kind::Comment, text::line_end(rest, 0))
        } else if rest.starts_with(MARKER) {
            let length = if may_start_rule { rest.len() } else { MARKER.len() };
            (place, may_start_rule) = (Place::Rules, true);
            (Kind::Skipped, length)
        } else if rest.starts_with("%{") {
            prologue_length(rest).map_or(unclosed(rest), |length| (Kind::Skipped, length))
        } else if first == '%' {
            percent_word(rest, &mut place)
        } else if may_start_rule && is_name_start(first) && is_followed_by_colon(&rest[name_length(rest)..]) {
            (place, awaits_colon) = (Place::Rules, true);
            (Kind::Head, name_length(rest))
        } else if first == ':' && std::mem::take(&mut awaits_colon) {
            (Kind::Arrow, 1)
        } else if place == Place::Rules {
            in_rule(rest, first)
        } else {
            in_declaration(rest, first, place)
        };
        tokens.push(kind, length);
    }
    tokens
}

fn unclosed(rest: &str) -> (Kind, usize) {
    (Kind::Unclosed, text::line_end(rest, 0))
}

/// The length of a `[name]` that labels a symbol for the actions.
fn label_length(rest: &str) -> Option<usize> {
    let name = after_trivia(rest.strip_prefix('[')?);
    Some(rest.len() - after_trivia(&name[name_length(name)..]).strip_prefix(']')?.len())
}

fn is_followed_by_colon(rest: &str) -> bool {
    let rest = after_trivia(rest);
    label_length(rest).map_or(rest, |length| after_trivia(&rest[length..])).starts_with(':')
}

fn percent_word(rest: &str, place: &mut Place) -> (Kind, usize) {
    if let Some(code) = rest.strip_prefix("%?").map(after_trivia).filter(|code| code.starts_with('{')) {
        return block_length(code).map_or(unclosed(rest), |length| (Kind::Action, rest.len() - code.len() + length));
    }
    let word = &rest[1..1 + name_length(&rest[1..])];
    match word {
        "prec" => prec_length(rest).map_or(unclosed(rest), |length| (Kind::Prec, length)),
        "empty" => (Kind::Epsilon, word.len() + 1),
        // These belong to their alternative, so a rewrite must treat them as it treats actions.
        "dprec" | "merge" | "expect" | "expect-rr" | "expect_rr" if *place == Place::Rules => {
            let argument = after_trivia(&rest[1 + word.len()..]);
            (Kind::Action, rest.len() - argument.len() + tag_length(argument).unwrap_or(name_length(argument)))
        }
        _ => {
            let takes_symbols = GRAMMAR_KEYWORDS.contains(&word) || PROPERTY_KEYWORDS.contains(&word);
            *place = if takes_symbols { Place::Arguments } else { Place::Preamble };
            (Kind::Keyword, word.len() + 1)
        }
    }
}

fn in_declaration(rest: &str, first: char, place: Place) -> (Kind, usize) {
    let argument = if place == Place::Arguments { Kind::Argument } else { Kind::Skipped };
    match first {
        '{' => block_length(rest).map_or(unclosed(rest), |length| (Kind::Skipped, length)),
        '\'' | '"' => chars::quoted_length(rest, true).map_or(unclosed(rest), |length| (argument, length)),
        // A token's number, or the `_` of a translated alias.
        _ if first.is_ascii_digit() || rest.starts_with("_(") => (Kind::Skipped, name_length(rest)),
        _ if is_name_start(first) => (argument, name_length(rest)),
        _ => (Kind::Skipped, tag_length(rest).unwrap_or(first.len_utf8())),
    }
}

fn in_rule(rest: &str, first: char) -> (Kind, usize) {
    match first {
        '|' | ':' => (Kind::Bar, 1),
        ';' => (Kind::Terminator, 1),
        ',' => (Kind::Filler, 1),
        '{' => block_length(rest).map_or(unclosed(rest), |length| (Kind::Action, length)),
        _ if chars::is_quote(first) => {
            chars::quoted_length(rest, true).map_or(unclosed(rest), |length| (Kind::Quoted, length))
        }
        _ if is_name_start(first) => (Kind::Name, name_length(rest)),
        // The old `= { action }`.
        '=' if rest[1..].trim_start().starts_with('{') => (Kind::Filler, 1),
        _ => match label_length(rest).or_else(|| tag_length(rest)) {
            Some(length) => (Kind::Filler, length),
            None => (Kind::Punctuation, first.len_utf8()),
        },
    }
}
