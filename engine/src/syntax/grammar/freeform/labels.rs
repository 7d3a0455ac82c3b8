//! What stands before a rule's head and is no part of the grammar: `3.`, `(a)`, `Rule 2:`, `G3:`, a bullet or a weight.

use rustc_hash::FxHashSet;

use super::literal;
use super::outline::{self, RuleStart};
use crate::syntax::Span;
use crate::syntax::chars::{self, is_space, is_word};

/// The rule that starts on this line after a label. `bare_numbers` says whether `1 S -> a` has one.
pub(super) fn labelled_start(text: &str, line: &str, bare_numbers: bool) -> Option<RuleStart> {
    let numbered = || outline::rule_start(text, after_number(line)?);
    numbered().or_else(|| outline::strong_rule_start(text, after_label(line, bare_numbers)?))
}

/// The line after `3.`, `(3)` or `[3]`. These are labels before any arrow.
fn after_number(line: &str) -> Option<&str> {
    let digits = line.strip_prefix(['(', '[']).unwrap_or(line);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest =
        rest.strip_prefix(['.', ')', ']']).filter(|after| rest.len() < digits.len() && after.starts_with(is_space))?;
    Some(chars::trim_start(rest))
}

/// The line after any label but a name with a colon.
pub(super) fn after_label(line: &str, bare_numbers: bool) -> Option<&str> {
    if let Some(rest) = line.strip_prefix(['-', '*', '•', '·', '▪', '◦', '–', '>', '\u{F0B7}']) {
        return rest.starts_with(is_space).then(|| chars::trim_start(rest));
    }
    let opened = line.strip_prefix(['(', '[']);
    let mut inner = opened.unwrap_or(line);
    if let Some(word) = ["rule", "production", "grammar", "exercise", "example", "problem"]
        .iter()
        .find(|word| inner.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))
        && inner[word.len()..].starts_with(is_space)
    {
        inner = chars::trim_start(&inner[word.len()..]);
    }
    let is_titled = inner.len() < opened.unwrap_or(line).len();
    let mut length = chars::plain_length(inner);
    while inner[length..].starts_with('.') && inner[length + 1..].starts_with(|c: char| c.is_ascii_digit()) {
        length += 1 + chars::plain_length(&inner[length + 1..]);
    }
    let (label, rest) = inner.split_at(length);
    let is_number = label.trim_start_matches(['R', 'r', 'P', 'p', 'G', 'Q']).starts_with(|c: char| c.is_ascii_digit());
    let is_letter = (1..=4).contains(&length)
        && (length == 1 || label.chars().all(|c| "ivx".contains(c)))
        && label.starts_with(char::is_lowercase);
    let after = match rest.chars().next()? {
        ')' if is_number || is_letter => &rest[1..],
        ']' if is_number && opened.is_some() => &rest[1..],
        _ if opened.is_some() => return None,
        ':' if is_titled || label.starts_with(|c: char| c.is_ascii_digit()) => &rest[1..],
        '.' if (is_number || is_letter) && rest[1..].starts_with(is_space) => &rest[1..],
        '.' if literal::is_number(label) && rest[1..].starts_with(|c: char| c.is_uppercase() || c == '<') => &rest[1..],
        c if is_space(c) && literal::is_number(label) && (bare_numbers || label.contains('.')) => rest,
        _ => return None,
    };
    Some(chars::trim_start(after.strip_prefix([':', '.']).unwrap_or(after)))
}

/// Whether the label is a probability, as in `0.8 S -> NP VP`.
pub(super) fn is_weight(label: &str) -> bool {
    let number = label.trim_matches(['(', ')', '[', ']']);
    literal::is_number(number) && (number.starts_with("0.") || number == "1.0")
}

/// The rule within the body of this one, if its head and colon could be a label.
#[inline]
pub(super) fn inner_start(text: &str, arrow: Span) -> Option<RuleStart> {
    if text.as_bytes()[arrow.range()] != *b":" {
        return None;
    }
    outline::strong_rule_start(text, chars::trim_start(&text[arrow.end..]))
}

/// `G3: S → a` is a rule of `S`, but `type: type -> type` is one of `type`. Returns whether there was any line to judge.
pub(super) fn drop_named(text: &str, starts: &mut [RuleStart]) -> bool {
    let candidates = starts.iter().filter(|start| inner_start(text, start.arrow).is_some()).count();
    if candidates == 0 {
        return false;
    }
    let has_colon_rules = starts.iter().filter(|start| &text[start.arrow] == ":").count() > candidates;
    let bodies = outline::content_lines(text).map(|line| {
        outline::rule_start(text, line).map_or(line, |start| &text[start.arrow.end..Span::of(text, line).end])
    });
    let used: FxHashSet<&str> = bodies.flat_map(|body| body.split(|c| !is_word(c))).collect();
    for start in starts {
        let label = &text[start.head];
        let is_numbered = label.ends_with(|c: char| c.is_numeric());
        if let Some(inner) = inner_start(text, start.arrow)
            && !used.contains(label)
            && (is_numbered || !has_colon_rules)
        {
            *start = RuleStart { from: start.from, ..inner };
        }
    }
    true
}
