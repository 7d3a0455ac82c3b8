//! Automaton files, in Grail's notation or Aldebaran's.

mod aldebaran;
mod editing;
mod file;
mod grail;

pub use file::AutomatonFile;

use super::{Reading, chars, text};

/// Whether a line is one that only an automaton would have.
pub(super) fn has_markers(text: &str) -> bool {
    aldebaran::has_header(text) || text::lines(text).any(|line| grail::has_marker(chars::trim(line)))
}

pub(super) fn read(text: &str) -> Reading {
    let lines = if aldebaran::has_header(text) { aldebaran::read(text) } else { grail::read(text) };
    match lines.and_then(|lines| lines.finish(text)) {
        Ok(file) => Reading::Automaton(Box::new(file)),
        Err(problems) => Reading::Nothing(problems),
    }
}
