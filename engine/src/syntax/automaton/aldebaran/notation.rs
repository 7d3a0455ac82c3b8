//! Writing Aldebaran.

use std::borrow::Cow;

use super::header::Header;
use crate::Refusal;
use crate::automaton::{Automaton, Move};
use crate::syntax::automaton::file::{AutomatonFile, Notation};
use crate::syntax::automaton::grail::{self, Grail};
use crate::syntax::automaton::lines::{Fact, Line};
use crate::syntax::{Edit, chars, check_length, text};

#[derive(Debug)]
pub(super) struct Aldebaran {
    /// A file whose header has a syntax error has none.
    pub header: Option<Header>,
}

impl Notation for Aldebaran {
    fn describe(&self) -> &'static str {
        "Aldebaran; every state accepts, and `tau` and `i` are silent"
    }

    fn comment(&self, _: &str) -> Option<String> {
        None
    }

    fn is_separator(&self, c: char) -> bool {
        c == ','
    }

    fn state_name<'w>(&self, written: &'w str) -> Cow<'w, str> {
        written.into()
    }

    /// It is written by programs, and is left alone.
    fn format(&self, _: &AutomatonFile) -> Vec<Edit> {
        Vec::new()
    }

    fn after_deleting_a_move(&self) -> Vec<Edit> {
        let one_less = |Header { moves, .. }| Edit::new(moves.span, moves.count.saturating_sub(1).to_string());
        self.header.map(one_less).into_iter().collect()
    }

    fn after_keeping(&self, text: &str, kept: &[&Line]) -> Vec<Edit> {
        self.header.map_or(Vec::new(), |header| header.corrections(text, kept.iter().copied()))
    }

    /// The header counts the states, so any change numbers them afresh. What Aldebaran cannot say is written in Grail.
    fn rewrite(&self, file: &AutomatonFile, new: &Automaton) -> Result<Vec<Edit>, Refusal> {
        if Grail.rewrite(file, new)?.is_empty() {
            return Ok(Vec::new());
        }
        let newline = text::newline_of(file.text());
        let whole =
            print(new, silent_label(file), newline).map_or_else(|| grail::print::automaton_with(new, newline), Ok)?;
        Ok(file.replacing_lines(whole))
    }
}

fn silent_label(file: &AutomatonFile) -> &str {
    let silent = file.lines.iter().find(|line| matches!(line.fact, Fact::Move(Move { label: None, .. })));
    silent.map_or("tau", |line| {
        let [from, to] = line.states();
        file.text()[from.end..to.start].trim_matches(|c| chars::is_space(c) || c == ',')
    })
}

/// The automaton with its states numbered in order, if Aldebaran can say it.
fn print(automaton: &Automaton, silent: &str, newline: &str) -> Option<String> {
    let [start] = automaton.starts() else { return None };
    let has_silent_name = ["tau", "i"].iter().any(|name| automaton.letter(name).is_some());
    if has_silent_name || automaton.states().any(|state| !automaton.is_final(state)) {
        return None;
    }
    let mut out = format!("des ({}, {}, {}){newline}", start.0, automaton.moves().len(), automaton.states().len());
    for step in automaton.moves() {
        let label = step.label.map_or(silent.into(), |letter| format!("\"{}\"", automaton.letter_name(letter)));
        out += &format!("({}, {label}, {}){newline}", step.from.0, step.to.0);
        check_length(&out).ok()?;
    }
    Some(out)
}
