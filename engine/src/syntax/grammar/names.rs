//! The shapes of names that more than one dialect has.

use std::borrow::Cow;

use crate::syntax::chars::{self, is_bar, is_prime, is_word};
use crate::syntax::tex;

/// No name is longer, which keeps the search for a closing bracket short.
const MAX_BRACKETED_LENGTH: usize = 256;

/// The length of the `<name>` at the start, and the name.
pub(super) fn bracketed(text: &str) -> Option<(usize, &str)> {
    if text.starts_with('\\') {
        return typeset_bracketed(text);
    }
    let inner = text.strip_prefix(['<', '⟨', '〈'])?;
    let stop = |c: char| matches!(c, '>' | '⟩' | '〉' | '<' | '\n' | '\r' | '"') || is_bar(c);
    let (end, closer) = inner.char_indices().take(MAX_BRACKETED_LENGTH).find(|&(_, c)| stop(c))?;
    let closed = matches!(closer, '>' | '⟩' | '〉') && inner[..end].contains(is_word);
    closed.then(|| (text.len() - inner.len() + end + closer.len_utf8(), chars::trim(&inner[..end])))
}

/// `\langle name \rangle`
fn typeset_bracketed(text: &str) -> Option<(usize, &str)> {
    const CLOSER: &str = "\\rangle";
    let inner = text.strip_prefix("\\langle")?;
    let stop = |&(at, c): &(usize, char)| matches!(c, '\n' | '\r' | ',') || inner[at..].starts_with(CLOSER);
    let (end, closer) = inner.char_indices().take(MAX_BRACKETED_LENGTH).find(stop)?;
    let closed = closer == '\\' && inner[..end].contains(is_word);
    let name = chars::trim(&inner[..end]);
    let name = if tex::group_length(name) == Some(name.len()) { chars::strip_ends(name) } else { name };
    closed.then(|| (text.len() - inner.len() + end + CLOSER.len(), name))
}

/// One letter or digit, with primes or an index.
pub(super) fn is_letter_name(name: &str) -> bool {
    if matches!(name.as_bytes(), [first, second, ..] if first.is_ascii_alphanumeric() && second.is_ascii_alphabetic()) {
        return false;
    }
    let name = chars::canonical(name);
    let index = name[chars::cluster_length(&name)..].trim_end_matches(|c| is_prime(c) || chars::is_makeshift_prime(c));
    let digits = index.strip_prefix('_').unwrap_or(index);
    name.starts_with(char::is_alphanumeric) && digits.chars().all(|c| c.is_numeric() || chars::is_subscript(c))
}

/// The name of the nonterminal that is written so.
pub(super) fn nonterminal_name(written: &str) -> Cow<'_, str> {
    chars::canonical(unbracketed(written))
}

/// The text without the angle brackets around all of it, if it has any.
pub(super) fn unbracketed(written: &str) -> &str {
    match bracketed(written) {
        Some((length, name)) if length == written.len() => name,
        _ => written,
    }
}

/// The part of a name that every notation accepts in a longer one.
pub(super) fn stem(name: &str) -> String {
    let kept: String = name.chars().map(|c| if chars::is_word(c) { c } else { '_' }).collect();
    Some(kept.trim_end_matches('_')).filter(|kept| !kept.is_empty()).unwrap_or("X").into()
}
