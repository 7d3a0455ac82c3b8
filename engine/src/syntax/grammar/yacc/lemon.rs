//! Tells a grammar for Lemon, whose files are also called `.y`.

use crate::syntax::{chars, text};

pub(super) const CAUSE: &str = "it is a grammar for Lemon, not for yacc or Bison";

const DIRECTIVES: &str = "code default_destructor default_type destructor extra_argument extra_context fallback ifdef \
    ifndef include name parse_accept parse_failure stack_overflow stack_size start_symbol syntax_error token_class \
    token_destructor token_prefix token_type type wildcard";

/// Whether the first rule is `head ::= symbols.`, in a text that has something of Lemon's which plain BNF has not.
pub(super) fn is_lemon(text: &str) -> bool {
    let head_before = |arrow: usize| {
        let head = chars::trim(&text[text::line_start(text, arrow)..arrow]);
        (head.starts_with(|c: char| c.is_ascii_lowercase()) && head.chars().all(is_in_symbol)).then_some(head)
    };
    // Comments may quote a few rules before the first real one.
    let mut arrows = memchr::memmem::find_iter(text.as_bytes(), "::=").take(16);
    let Some(first) = arrows.find(|&arrow| head_before(arrow).is_some()) else { return false };
    if !text[first + "::=".len()..].trim_start_matches(is_in_symbol).starts_with('.') {
        return false;
    }
    let lines = || text::lines(text).map(chars::trim);
    lines().all(|line| line != "%%") && lines().any(is_lemons_own)
}

/// A character of `expr(A)` or `PLUS|MINUS`, or the space between two.
fn is_in_symbol(c: char) -> bool {
    c.is_ascii_alphanumeric() || c.is_whitespace() || "_()|/".contains(c)
}

fn is_lemons_own(line: &str) -> bool {
    if let Some(directive) = line.strip_prefix('%') {
        let word = &directive[..chars::plain_length(directive)];
        let lists_tokens = matches!(word, "left" | "right" | "nonassoc" | "token") && line.ends_with('.');
        return lists_tokens && !line.ends_with(" .") || DIRECTIVES.split(' ').any(|known| known == word);
    }
    let Some((head, body)) = line.split_once("::=") else { return false };
    let after_rule = body.trim_start_matches(is_in_symbol).strip_prefix('.').map(chars::trim_start);
    after_rule.is_some_and(|after| after.starts_with(['{', '[']) || head.trim_end().ends_with(')'))
}
