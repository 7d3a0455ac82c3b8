//! Cuts the W3C's notation into tokens.

use crate::charset::notation::code_point;
use crate::syntax::chars::{self, is_word};
use crate::syntax::grammar::parse::percent::trivia;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::text;

pub(super) fn lex(text: &str) -> Tokens<'_> {
    let mut tokens = Tokens::new(text);
    while let Some(first) = tokens.rest().chars().next() {
        let rest = tokens.rest();
        let (kind, length) = trivia(rest).unwrap_or_else(|| match first {
            ':' if rest.starts_with("::=") => (Kind::Arrow, 3),
            '|' => (Kind::Bar, 1),
            '(' => (Kind::Open, 1),
            ')' => (Kind::Close, 1),
            '?' | '*' | '+' => (Kind::Repeat, 1),
            '-' => (Kind::Except, 1),
            '[' => bracketed(rest),
            // The notation has no line comments, but a directive may stand in one.
            '#' => {
                code_point(rest).map_or((Kind::Comment, text::line_end(rest, 0)), |(_, length)| (Kind::Class, length))
            }
            '\'' | '"' => match chars::quoted_length(rest, false) {
                Some(2) => (Kind::Epsilon, 2),
                Some(length) => (Kind::Quoted, length),
                None => (Kind::Unclosed, text::line_end(rest, 0)),
            },
            _ if is_word(first) => (if is_head(rest) { Kind::Head } else { Kind::Name }, name_length(rest)),
            _ => (Kind::Punctuation, first.len_utf8()),
        });
        tokens.push(kind, length);
    }
    tokens
}

/// A hyphen or a dot between two words is part of the name.
fn name_length(rest: &str) -> usize {
    let mut length = chars::word_length(rest);
    while length > 0 && rest[length..].starts_with(['-', '.']) && rest[length + 1..].starts_with(is_word) {
        length += 1 + chars::word_length(&rest[length + 1..]);
    }
    length
}

fn is_head(rest: &str) -> bool {
    name_length(rest) > 0 && rest[name_length(rest)..].trim_start().starts_with("::=")
}

/// A class, a constraint, or the number of the production that follows.
fn bracketed(rest: &str) -> (Kind, usize) {
    let line = rest.bytes().take(8192).take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    let Some(end) = line.into_iter().position(|byte| byte == b']') else { return (Kind::Punctuation, 1) };
    let inner = rest[1..end].trim_start().to_ascii_lowercase();
    let is_number =
        inner.starts_with(|c: char| c.is_ascii_digit()) && inner.trim_end().chars().all(char::is_alphanumeric);
    let kind = if inner.starts_with("wfc:") || inner.starts_with("vc:") {
        Kind::Comment
    } else if is_number && is_head(chars::trim_start(&rest[end + 1..])) {
        Kind::Filler
    } else {
        Kind::Class
    };
    (kind, end + 1)
}
