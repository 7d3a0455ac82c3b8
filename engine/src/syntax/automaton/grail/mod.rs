//! Grail's notation: `(START) |- p`, `p a q` and `q -| (FINAL)`, with a stack part on each move of a pushdown automaton.
//!
//! It is also the notation of every new automaton file, which [`print`](mod@print) writes.

mod format;
pub(crate) mod print;
mod reader;
mod rewrite;
mod stack_moves;
mod words;

use std::borrow::Cow;

use super::file::{AutomatonFile, Notation};
use super::lines::Lines;
use crate::Refusal;
use crate::automaton::{Automaton, Pda};
use crate::syntax::{Directive, Edit, Problem, chars, text};

/// Whether a line marks a start state or a final one.
pub fn detect(text: &str) -> bool {
    text::lines(text).any(|line| reader::has_marker(chars::trim(line)))
}

pub fn read(text: &str, directives: &[Directive]) -> Result<(Lines, Box<dyn Notation>), Vec<Problem>> {
    Ok((reader::read(text, directives)?, Box::new(Grail)))
}

#[derive(Debug)]
pub(super) struct Grail;

impl Notation for Grail {
    fn describe(&self) -> &'static str {
        "Grail"
    }

    fn comment(&self, directive: &str) -> Option<String> {
        Some(format!("# {directive}"))
    }

    fn is_separator(&self, _: char) -> bool {
        false
    }

    fn state_name<'w>(&self, written: &'w str) -> Cow<'w, str> {
        words::name(written)
    }

    fn format(&self, file: &AutomatonFile) -> Vec<Edit> {
        format::format(file)
    }

    fn rewrite(&self, file: &AutomatonFile, new: &Automaton) -> Result<Vec<Edit>, Refusal> {
        // A line of several moves cannot stay for some of them and go for the others.
        if file.has_split_lines {
            return Ok(file.replacing_lines(print::automaton_with(new, text::newline_of(file.text()))?));
        }
        file.edits_for(new, Vec::new())
    }

    fn rewrite_pushdown(&self, file: &AutomatonFile, old: &Pda, new: &Pda) -> Result<Vec<Edit>, Refusal> {
        if file.has_split_lines {
            return Err(Refusal::Unwritable);
        }
        file.edits_for_pushdown(old, new)
    }
}
