//! Cuts a yacc or Bison file into the same tokens as any other. C code is skipped and kept.

use super::token::{Kind, Tokens};
use crate::syntax::chars::{self, is_space, is_word};
use crate::syntax::text;

/// The declarations that say something about the grammar. Their arguments are symbols.
const GRAMMAR_KEYWORDS: &[&str] = &["token", "term", "start", "left", "right", "nonassoc", "binary", "precedence"];

/// Whether the text has `%%` or a yacc declaration, and writes its first rule with a colon.
pub(super) fn is_yacc(text: &str) -> bool {
    if !memchr::memchr_iter(b'%', text.as_bytes())
        .any(|at| ["%%", "%token", "%{", "%union"].iter().any(|mark| text[at..].starts_with(mark)))
    {
        return false;
    }
    let percent_lines = || text::lines(text).map(chars::trim).filter(|line| line.starts_with('%'));
    let is_marker = |line: &str| {
        line.strip_prefix("%%").is_some_and(|after| after.is_empty() || chars::trim_start(after).starts_with('/'))
    };
    let declares = |line: &str| ["%token", "%{", "%union"].iter().any(|keyword| line.starts_with(keyword));
    let from = match percent_lines().find(|line| is_marker(line)) {
        Some(marker) => text::Span::of(text, marker).end,
        None if percent_lines().any(declares) => 0,
        None => return false,
    };
    // C code before the rules has arrows and colons of its own.
    let code_end = text[from..].find("%}").filter(|_| from == 0).map_or(from, |end| end + 2);
    let rules = &text[code_end..];
    let first_arrow = super::outline::find_starts(rules, 1).first().map(|first| &rules[first.arrow]);
    first_arrow.map_or(from > 0 && percent_lines().any(declares), |arrow| arrow == ":")
}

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

/// Reads a `%start` or `%left` line of a file that is otherwise not yacc. Returns whether there is one here.
pub(super) fn declaration_line(tokens: &mut Tokens) -> bool {
    let rest = tokens.rest();
    let word = chars::trim_start(&rest[1..]);
    let keyword = &word[..chars::word_length(word)];
    if !GRAMMAR_KEYWORDS.contains(&keyword) {
        return false;
    }
    tokens.push(Kind::Keyword, rest.len() - word.len() + keyword.len());
    while let Some(first) = tokens.rest().chars().next().filter(|&c| c != '\n' && c != '\r') {
        let rest = tokens.rest();
        let bracketed = super::outline::bracketed(rest).map(|(length, _)| length);
        let quoted = chars::quoted_length(rest, true).filter(|_| chars::is_quote(first));
        let (kind, length) = match trivia(rest) {
            Some(trivia) => trivia,
            None if first == '#' => (Kind::Comment, text::line_end(rest, 0)),
            None => (Kind::Argument, bracketed.or(quoted).or(rest.find(char::is_whitespace)).unwrap_or(rest.len())),
        };
        tokens.push(kind, length);
    }
    true
}

/// The length of `%prec X`.
pub(super) fn prec_length(rest: &str) -> Option<usize> {
    let argument = rest["%prec".len()..].trim_start();
    let length = match argument.chars().next()? {
        '\'' | '"' => chars::quoted_length(argument, true)?,
        first if is_name_start(first) => name_length(argument),
        _ => return None,
    };
    Some(rest.len() - argument.len() + length)
}

fn unclosed(rest: &str) -> (Kind, usize) {
    (Kind::Unclosed, text::line_end(rest, 0))
}

fn trivia(rest: &str) -> Option<(Kind, usize)> {
    match rest.as_bytes() {
        [b'\n' | b'\r', ..] => Some((Kind::Newline, text::next_line(rest, 0))),
        [b'/', b'/', ..] => Some((Kind::Comment, text::line_end(rest, 0))),
        [b'/', b'*', ..] => {
            Some(rest[2..].find("*/").map_or((Kind::Unclosed, rest.len()), |end| (Kind::Comment, end + 4)))
        }
        _ => rest.starts_with(is_space).then(|| (Kind::Space, rest.len() - chars::trim_start(rest).len())),
    }
}

fn is_name_start(c: char) -> bool {
    is_word(c) || c == '.'
}

fn name_length(rest: &str) -> usize {
    rest.len() - rest.trim_start_matches(|c| is_word(c) || c == '.' || c == '-').len()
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
