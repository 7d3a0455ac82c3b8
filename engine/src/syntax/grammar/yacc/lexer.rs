//! Cuts a yacc or Bison file into the same tokens as any other. C code is skipped and kept.

use crate::syntax::grammar::parse::percent::{GRAMMAR_KEYWORDS, is_name_start, name_length, prec_length, trivia};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::{chars, text};

#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// After a declaration whose arguments do not matter.
    Preamble,
    Arguments,
    Rules,
}

pub(super) fn lex(text: &str) -> Tokens<'_> {
    let mut tokens = Tokens::new(text);
    let has_marker = text::lines(text).any(|line| chars::trim_start(line).starts_with("%%"));
    let (mut place, mut markers, mut awaits_colon) = (Place::Preamble, 0, false);
    while let Some(first) = tokens.rest().chars().next() {
        let rest = tokens.rest();
        let may_start_rule = markers > 0 || !has_marker;
        let (kind, length) = if let Some(trivia) = trivia(rest) {
            trivia
        } else if rest.starts_with("%%") {
            (place, markers) = (Place::Rules, markers + 1);
            (Kind::Skipped, if markers == 1 { 2 } else { rest.len() })
        } else if rest.starts_with("%{") {
            rest.find("%}").map_or(unclosed(rest), |end| (Kind::Skipped, end + 2))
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
    let name = rest.strip_prefix('[')?;
    name[name_length(name)..].starts_with(']').then(|| name_length(name) + 2)
}

fn is_followed_by_colon(mut rest: &str) -> bool {
    while let Some(length) = trivia(rest).map(|(_, length)| length).or_else(|| label_length(rest)) {
        rest = &rest[length..];
    }
    rest.starts_with(':')
}

fn percent_word(rest: &str, place: &mut Place) -> (Kind, usize) {
    let word = &rest[1..1 + name_length(&rest[1..])];
    match word {
        "prec" => prec_length(rest).map_or(unclosed(rest), |length| (Kind::Prec, length)),
        "empty" => (Kind::Epsilon, word.len() + 1),
        // These steer a GLR parser, so a rewrite must treat them as it treats actions.
        "dprec" | "merge" | "expect" | "expect-rr" if *place == Place::Rules => {
            let argument = chars::trim_start(&rest[1 + word.len()..]);
            (Kind::Action, rest.len() - argument.len() + tag_length(argument).unwrap_or(name_length(argument)))
        }
        _ => {
            *place = if GRAMMAR_KEYWORDS.contains(&word) { Place::Arguments } else { Place::Preamble };
            (Kind::Keyword, word.len() + 1)
        }
    }
}

/// The length of a `<type>`, which may nest.
fn tag_length(rest: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        depth == 0
    };
    let line = rest.bytes().take_while(|&byte| byte != b'\n').take(256);
    rest.starts_with('<').then(|| line.into_iter().position(closes))?.map(|end| end + 1)
}

fn in_declaration(rest: &str, first: char, place: Place) -> (Kind, usize) {
    let argument = if place == Place::Arguments { Kind::Argument } else { Kind::Skipped };
    match first {
        '{' => code_length(rest).map_or(unclosed(rest), |length| (Kind::Skipped, length)),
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
        '{' => code_length(rest).map_or(unclosed(rest), |length| (Kind::Action, length)),
        '#' => (Kind::Comment, text::line_end(rest, 0)),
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

/// The length of a braced block of C, whose strings and comments may hold braces of their own.
fn code_length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let (mut at, mut depth) = (0, 0);
    loop {
        at += bytes[at..].iter().position(|byte| b"{}\"'/".contains(byte))?;
        at += match bytes[at] {
            b'"' => chars::quoted_length(&rest[at..], true).unwrap_or(1),
            // A longer one is no character literal, but a Rust lifetime or an apostrophe.
            b'\'' => chars::quoted_length(&rest[at..], true).filter(|&length| length <= 6).unwrap_or(1),
            b'/' => trivia(&rest[at..]).map_or(1, |(_, length)| length),
            brace => {
                depth += if brace == b'{' { 1 } else { -1 };
                1
            }
        };
        if depth == 0 {
            return Some(at);
        }
    }
}
