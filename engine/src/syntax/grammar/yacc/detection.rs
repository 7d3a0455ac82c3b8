//! Tells a yacc file by its content.

use crate::syntax::grammar::freeform;
use crate::syntax::{chars, text};

/// Whether the text has `%%` or a yacc declaration, and writes its first rule with a colon.
pub fn detect(text: &str) -> bool {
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
    let code_end = if from == 0 { text.find("%}").map_or(0, |end| end + 2) } else { from };
    match freeform::first_arrow(&text[code_end..]) {
        Some(arrow) => arrow == ":",
        None => from > 0 && percent_lines().any(declares),
    }
}
