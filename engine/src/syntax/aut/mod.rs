//! Automaton files: finite ones in Grail's notation or Aldebaran's, and pushdown ones.

mod aldebaran;
mod editing;
mod file;
mod grail;
pub(super) mod print;
mod pushdown;
mod rewrite;
mod stack;
mod transform;

pub use file::AutomatonFile;
pub use pushdown::PushdownFile;

use super::{Reading, chars, directive, text};

/// Whether a line is one that only an automaton would have.
pub(super) fn has_markers(text: &str) -> bool {
    aldebaran::has_header(text) || text::lines(text).any(|line| grail::has_marker(chars::trim(line)))
}

pub(super) fn read(text: &str) -> Reading {
    let directives = directive::scan(text);
    let lines = if aldebaran::has_header(text) { aldebaran::read(text) } else { grail::read(text, &directives) };
    match lines.and_then(|lines| lines.finish(text, directives)) {
        Ok(file) => match file.stack.clone() {
            Some(stack) => Reading::Pushdown(Box::new(PushdownFile::new(file, &stack))),
            None => Reading::Automaton(Box::new(file)),
        },
        Err(problems) => Reading::Nothing(problems),
    }
}
