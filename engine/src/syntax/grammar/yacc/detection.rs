//! Tells a yacc file by its content.

use super::{lemon, lexer};
use crate::syntax::grammar::freeform;
use crate::syntax::grammar::parse::percent::after_trivia;
use crate::syntax::grammar::token::Kind;
use crate::syntax::{chars, text};

/// Whether the text is for yacc. A file for Lemon is claimed too, so that it can be refused by name.
pub fn detect(text: &str) -> bool {
    has_usual_lines(text) || has_rule_after_marker(text) || lemon::is_lemon(text)
}

/// Whether a line is `%%` or a yacc declaration, and the first rule has a colon. This holds of a broken file too.
fn has_usual_lines(text: &str) -> bool {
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

/// Whether Bison would find declarations, `%%` and then a rule, however those are laid out.
fn has_rule_after_marker(text: &str) -> bool {
    let opening = after_trivia(text);
    if !(opening.starts_with('%') || opening.starts_with("#line")) || !text.contains(lexer::MARKER) {
        return false;
    }
    let tokens = lexer::lex(text);
    let Some(marker) = lexer::first_marker(&tokens) else { return false };
    let is_declaration = |at: usize| matches!(tokens.kind(at), Kind::Keyword | Kind::Argument | Kind::Skipped);
    let head = tokens.significant(marker..tokens.len()).find(|&at| !is_declaration(at));
    let Some(head) = head.filter(|&at| tokens.kind(at) == Kind::Head) else { return false };
    // Another notation shows in its arrows and bare marks, and may have `%% Title: …` for a comment.
    let is_below_marker = (marker..head).any(|at| tokens.kind(at) == Kind::Newline);
    let is_one_line = !text[tokens.span(head).end..].trim_end().contains(['\n', '\r']);
    let mut first_rule = (head + 1..tokens.len()).take_while(|&at| tokens.kind(at) != Kind::Head);
    let is_rule = is_below_marker
        || is_one_line
        || tokens.significant(0..marker).next().is_some()
        || first_rule.any(|at| tokens.kind(at) == Kind::Terminator);
    is_rule && !tokens.has(Kind::Punctuation)
}
