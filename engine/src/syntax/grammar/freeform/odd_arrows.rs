//! Signs that are an arrow only in a file that has no other: `S > aSb`, and what becomes of an arrow in a symbol font.

use super::markup::Markup;
use super::outline;
use crate::syntax::grammar::names;
use crate::syntax::{Span, chars};

/// Each with whether it needs a head that is one capital, because prose has the sign too.
const SIGNS: [(&str, bool); 10] = [
    ("- >", false),
    ("~>", false),
    (">>", true),
    ("::", true),
    (">", false),
    ("®", false),
    ("à", true),
    ("–", true),
    ("—", true),
    ("-", true),
];

/// The sign after the name with which the line starts.
fn sign_in(line: &str) -> Option<&str> {
    let name = chars::plain_length(line);
    let length = names::bracketed(line).map_or(name, |(length, _)| length);
    let after = chars::trim_start(line[length..].trim_start_matches(chars::is_prime));
    let is_capital = line.starts_with(char::is_uppercase) && names::is_letter_name(&line[..length]);
    let fits = |&&(sign, needs_capital): &&(&str, bool)| after.starts_with(sign) && (is_capital || !needs_capital);
    let (sign, _) = SIGNS.iter().find(fits)?;
    // `S -` is the beginning of `S ->`.
    (length > 0 && after.len() > sign.len()).then(|| &after[..sign.len()])
}

/// Marks the arrows, if most lines start a rule with one of these.
pub(super) fn mark(markup: &mut Markup) {
    let text = markup.text;
    let opens_rule = |line: &&str| !line.starts_with(chars::is_bar);
    if outline::sample(text)
        .any(|line| outline::rule_start(text, line).is_some() || outline::find_strong_arrow(line).is_some())
    {
        return;
    }
    let Some(sign) = outline::sample(text).find_map(sign_in) else { return };
    let with_sign = outline::sample(text).filter(|line| sign_in(line) == Some(sign)).count();
    if 2 * with_sign <= outline::sample(text).filter(opens_rule).count() {
        return;
    }
    for found in outline::content_lines(text).filter_map(sign_in).filter(|&found| found == sign) {
        markup.mark(Span::of(text, found), None, if sign.len() == 1 { "=" } else { "->" });
    }
}
