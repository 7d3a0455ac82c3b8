//! Automaton files, finite and pushdown.
//!
//! A dialect's folder has a [`Reader`], which collects [`lines::Lines`]: each says one fact, and where. With them comes
//! the dialect's [`file::Notation`], through which `editing`, `transform` and `pushdown` write in kind. Reading and
//! writing are linear in the text.

pub(super) mod aldebaran;
mod editing;
mod file;
pub(super) mod grail;
mod lines;
mod pushdown;
mod sets;
mod stack;
mod transform;

pub use file::AutomatonFile;
pub use pushdown::PushdownFile;

use super::reading::Origin;
use super::{Directive, Problem, Reading};
use file::Notation;
use lines::Lines;

/// A dialect's way from text to facts; or to the problems that say why there are none.
pub(super) type Reader = fn(&str, &[Directive]) -> Result<(Lines, Box<dyn Notation>), Vec<Problem>>;

pub(super) fn read(
    reader: Reader,
    origin: Origin,
    text: &str,
    directives: Vec<Directive>,
    problems: Vec<Problem>,
) -> Reading {
    let file = reader(text, &directives).and_then(|(mut lines, notation)| {
        lines.problems.extend(problems);
        AutomatonFile::new(text, lines, notation, origin, directives)
    });
    match file {
        Ok(file) => match file.stack.clone() {
            Some(stack) => Reading::Pushdown(Box::new(PushdownFile::new(file, &stack))),
            None => Reading::Automaton(Box::new(file)),
        },
        Err(problems) => Reading::Nothing(problems),
    }
}
