//! Comments at the end of a rule's line that open with a sign which could be a terminal: `--`, `%` or `;`.

use super::outline::Outline;
use crate::syntax::{chars, text};

/// No more of a line is looked at.
const MAX_WORDS: usize = 24;

/// The length of the comment at the start, if what follows the sign is prose and not symbols.
pub(super) fn length(rest: &str, has_quotes: bool, outline: &Outline) -> Option<usize> {
    let after = ["--", "%", ";"].iter().find_map(|opener| rest.strip_prefix(opener))?.trim_start_matches('-');
    let is_dashes = rest.starts_with('-');
    let may_open = is_dashes || has_quotes && after.starts_with(chars::is_space);
    if !may_open {
        return None;
    }
    let words = after.split(chars::is_space).filter(|word| !word.is_empty()).take(MAX_WORDS);
    let (mut strangers, mut has_signs) = (0, false);
    for word in words {
        let on_line = &word[..text::line_end(word, 0)];
        let bare = on_line.trim_matches(|c| ",.?!:()".contains(c));
        let is_prose = bare.len() > 1 && bare.starts_with(char::is_alphabetic) && bare.contains(char::is_lowercase);
        // Among quoted terminals, any word after the dashes will do.
        let is_word = is_dashes && has_quotes && bare.starts_with(chars::is_word);
        strangers += usize::from((is_prose || is_word) && !outline.is_head(bare));
        has_signs |= on_line.starts_with(|c: char| !chars::is_word(c) && c != '(');
        if on_line.len() < word.len() {
            break;
        }
    }
    let needed = match (is_dashes && has_quotes, has_signs) {
        (true, false) => 1,
        (true, true) => 3,
        (false, false) => 3,
        (false, true) => return None,
    };
    (strangers >= needed).then(|| text::line_end(rest, 0))
}
