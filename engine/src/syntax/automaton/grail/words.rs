//! Names, quotes and comments within a line.

use std::borrow::Cow;

use crate::syntax::{Problem, Span, chars};

pub(super) fn is_comment(rest: &str) -> bool {
    rest.starts_with('#') || rest.starts_with("//")
}

/// The length of the quoted text at the start of `rest`.
pub(super) fn quoted(text: &str, rest: &str) -> Result<usize, Problem> {
    chars::quoted_length(rest, true).ok_or_else(|| {
        let quote = rest.chars().next().unwrap_or('"');
        let message = format!("This quote is never closed. Expected another `{quote}` before the end of the line.");
        Problem::syntax(Span::of(text, rest), message)
    })
}

pub(super) fn name(word: &str) -> Cow<'_, str> {
    if word.starts_with(chars::is_quote) { chars::unquote(word, true) } else { chars::normalised(word) }
}
