//! What the spelling of a set, or of a literal among sets, stands for.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::finding::quoted_character;
use crate::charset::{CharSet, Escapes, notation};
use crate::syntax::chars;
use crate::syntax::grammar::characters::Meaning;

/// The meaning of what `finding` has found, or a phrase that says what is wrong with it.
pub(super) fn of_class(written: &str) -> Result<Meaning, String> {
    let Some((body, flags)) = written.strip_prefix('/').and_then(|rest| rest.rsplit_once('/')) else {
        return set(written).map(Meaning::Set);
    };
    let flags = if flags.is_empty() { String::new() } else { format!("(?{flags})") };
    let pattern = notation::pattern(&(flags + body), Escapes::Backslash)?;
    if needs_a_lexer(&pattern, true) {
        return Err("what a lazy repetition or an inner anchor matches depends on the text around it".into());
    }
    Ok(CharSet::of_pattern(&pattern).map_or_else(|| Meaning::Pattern(Box::new(pattern)), Meaning::Set))
}

/// A `^` or `$` at the edge of the whole pattern says nothing about a terminal.
fn needs_a_lexer(pattern: &Hir, is_whole: bool) -> bool {
    match pattern.kind() {
        HirKind::Look(_) => true,
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        HirKind::Concat(parts) if is_whole => {
            let parts = parts.strip_prefix(&[Hir::look(Look::Start)]).unwrap_or(parts);
            parts.strip_suffix(&[Hir::look(Look::End)]).unwrap_or(parts).iter().any(|part| needs_a_lexer(part, false))
        }
        other => other.subs().iter().any(|part| needs_a_lexer(part, false)),
    }
}

fn set(written: &str) -> Result<CharSet, String> {
    match written.as_bytes()[0] {
        b'.' => Ok(CharSet::default().complement()),
        b'[' => CharSet::parse(written, Escapes::Backslash),
        b'~' => Ok(CharSet::union(&members(&written[1..])?).complement()),
        b'#' | b'%' => {
            let numbers = written.split(|c: char| !c.is_ascii_hexdigit()).filter(|digits| !digits.is_empty());
            let ends = numbers.map(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
            between(&ends.collect::<Option<Vec<char>>>().ok_or("no character has this number")?)
        }
        _ if written.starts_with(chars::is_quote) => between(&quoted_characters(written)),
        _ => between(&written.chars().filter(char::is_ascii_alphanumeric).collect::<Vec<_>>()),
    }
}

/// From the first of these to the last.
fn between(ends: &[char]) -> Result<CharSet, String> {
    match (ends.first(), ends.last()) {
        (Some(&low), Some(&high)) if low <= high => Ok(CharSet::of_ranges([[low, high]])),
        _ => Err("the range runs backwards".into()),
    }
}

/// The quoted character at the start, however the file treats a backslash before a quote.
fn first_quoted(rest: &str) -> Option<(char, usize)> {
    quoted_character(rest, true).or_else(|| quoted_character(rest, false))
}

fn quoted_characters(written: &str) -> Vec<char> {
    let (mut found, mut rest) = (Vec::new(), written);
    while let Some((c, length)) = first_quoted(rest) {
        found.push(c);
        rest = rest[length..].trim_start_matches(|c| !chars::is_quote(c));
    }
    found
}

/// The sets that a negation lists.
fn members(mut rest: &str) -> Result<Vec<CharSet>, String> {
    let mut sets = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c| c != '[' && !chars::is_quote(c));
        if let Some(length) = chars::class_length(rest, true) {
            sets.push(set(&rest[..length])?);
            rest = &rest[length..];
            continue;
        }
        let Some((low, length)) = first_quoted(rest) else { return Ok(sets) };
        rest = chars::trim_start(&rest[length..]);
        let upper = rest.strip_prefix("..").map(chars::trim_start);
        let (high, after) =
            upper.and_then(|upper| first_quoted(upper).map(|(c, length)| (c, &upper[length..]))).unwrap_or((low, rest));
        sets.push(between(&[low, high])?);
        rest = after;
    }
}

/// The text between quotes, with C's escapes worked out. A backslash before anything else is itself.
pub(super) fn unescaped(inner: &str) -> String {
    let (mut text, mut rest) = (String::new(), inner);
    while let Some((plain, after)) = rest.split_once('\\') {
        let (c, length) = escape(after).unwrap_or(('\\', 0));
        text += plain;
        text.push(c);
        rest = &after[length..];
    }
    text + rest
}

/// What the text after a backslash stands for, and how much of it does.
fn escape(after: &str) -> Option<(char, usize)> {
    let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    Some(match after.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        'f' => ('\x0C', 1),
        'u' if after[1..].starts_with('{') => (code(&after[2..after.find('}')?])?, after.find('}')? + 1),
        'x' => (code(after.get(1..3)?)?, 3),
        'u' => (code(after.get(1..5)?)?, 5),
        'U' => (code(after.get(1..9)?)?, 9),
        own if own == '\\' || chars::is_quote(own) => (own, own.len_utf8()),
        _ => return None,
    })
}
