//! The tokens that carry a value: quoted terminals and weights.

use crate::syntax::chars::{self, is_bar, is_quote, is_space};
use crate::syntax::grammar::token::Kind;
use crate::syntax::text;

/// The quoted terminal at the start.
pub(super) fn quoted(rest: &str, escapes: bool) -> (Kind, usize) {
    let length = |text: &str| chars::quoted_length(text, escapes).or_else(|| chars::quoted_length(text, false));
    if (rest.starts_with("'''") || rest.starts_with("\"\"\""))
        && rest[3..].chars().next().is_none_or(|c| c.is_whitespace() || is_bar(c))
    {
        return (Kind::Quoted, 3);
    }
    let Some(first) = length(rest) else {
        return (Kind::Unclosed, chars::trim(&rest[..text::line_end(rest, 0)]).len());
    };
    (Kind::Quoted, first)
}

/// Whether the text has anything like `[0.5]`, after which `[1]` is a weight too.
pub(super) fn has_weights(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'.', bytes)
        .any(|at| matches!(bytes[at.saturating_sub(2)..at], [b'[' | b'(' | b':', b'0' | b'1']))
}

pub(super) fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
}

/// The length of the `[0.8]`, `(0.8)` or `:0.8` at the start, if it closes an alternative.
pub(super) fn weight(rest: &str, has_weights: bool, follows_symbol: bool) -> Option<usize> {
    let closer = match rest.as_bytes()[0] {
        b'[' => "]",
        b'(' if follows_symbol => ")",
        b':' if follows_symbol => "",
        _ => return None,
    };
    let inner = if closer.is_empty() { &rest[1..] } else { chars::trim_start(&rest[1..]) };
    let tail = inner.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | 'e' | 'E' | '-' | '/' | '%'));
    let number = &inner[..inner.len() - tail.len()];
    let after = if closer.is_empty() { tail } else { chars::trim_start(tail).strip_prefix(closer)? };
    let is_weight = number.trim_end_matches('%').splitn(2, '/').all(is_number)
        && (has_weights || number.contains('.'))
        && ends_alternative(chars::trim_start(after));
    is_weight.then_some(rest.len() - after.len())
}

/// The length of the `[0.8]` or `(0.8)` with which an alternative starts.
pub(super) fn leading_weight(rest: &str, has_weights: bool) -> Option<usize> {
    let inner = chars::trim_start(rest.strip_prefix(['[', '('])?);
    let is_round = rest.starts_with('(');
    let tail = inner.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let (number, after) =
        (&inner[..inner.len() - tail.len()], chars::trim_start(tail).strip_prefix(if is_round { ')' } else { ']' })?);
    if is_round
        && (!number.starts_with("0.") && number != "1.0"
            || !after.starts_with(is_space)
            || ends_alternative(chars::trim_start(after)))
    {
        return None;
    }
    let is_apart = after.starts_with(|c| is_space(c) || is_quote(c));
    (is_number(number) && (number.contains('.') || has_weights && is_apart)).then_some(rest.len() - after.len())
}

pub(super) fn ends_alternative(rest: &str) -> bool {
    rest.starts_with("//")
        || rest.chars().next().is_none_or(|c| is_bar(c) || matches!(c, '\n' | '\r' | ';' | '#' | '\\'))
}
