//! Labels that are sets of characters. Where they overlap, a line stands for a move on each of its atoms.

use super::lines::{Fact, Lines};
use crate::automaton::{Letter, Move};
use crate::charset::{Atoms, CharSet, Escapes, alphabets};
use crate::interning::Names;
use crate::syntax::{Problem, ProblemKind, Span, chars};

/// The most moves that splitting the labels may make.
const MAX_MOVES: usize = 4_000_000;

/// The set of a label without quotes, if that is a class with a range, a `^` or an escape.
pub(super) fn of_label(written: &str) -> Option<CharSet> {
    if chars::class_length(written, true) != Some(written.len()) {
        return None;
    }
    let members = chars::strip_ends(written);
    let is_class = members.starts_with('^') || members.contains('\\') || members.trim_matches('-').contains('-');
    if is_class { CharSet::parse(written, Escapes::Backslash).ok() } else { None }
}

impl Lines {
    /// Makes the letters disjoint. Returns whether some line now has several facts.
    pub(super) fn split_sets(&mut self) -> bool {
        let written = self.builder.letters_mut();
        if self.classes.is_empty() && !alphabets::has_sets(written) {
            return false;
        }
        let set_of = |(letter, name)| self.classes.get(&Letter::at(letter)).cloned().or_else(|| CharSet::of_name(name));
        let sets: Vec<Option<CharSet>> = written.iter().enumerate().map(set_of).collect();
        let too_large = || Problem::new(ProblemKind::TooLarge, Span::at(0), "The classes overlap in too many ways.");
        let Ok(Atoms { atoms, members }) = Atoms::of(&sets.iter().flatten().cloned().collect::<Vec<_>>()) else {
            self.problems.push(too_large());
            return false;
        };
        let (mut letters, mut members) = (Names::default(), members.into_iter());
        let mut parts_of = |(name, set): (&str, &Option<CharSet>)| -> Vec<usize> {
            match set {
                Some(_) => {
                    members.next().into_iter().flatten().map(|atom| letters.intern(&atoms[atom].name())).collect()
                }
                None => vec![letters.intern(name)],
            }
        };
        let parts: Vec<Vec<usize>> = written.iter().zip(&sets).map(&mut parts_of).collect();
        let mut lines = Vec::with_capacity(self.lines.len());
        for mut line in self.lines.iter().copied() {
            let Fact::Move(step @ Move { label: Some(label), .. }) = line.fact else {
                lines.push(line);
                continue;
            };
            for &part in &parts[label.index()] {
                line.fact = Fact::Move(Move { label: Some(Letter::at(part)), ..step });
                lines.push(line);
            }
            if lines.len() > MAX_MOVES.max(self.lines.len()) {
                self.problems.push(too_large());
                return false;
            }
        }
        (*written, self.lines) = (letters, lines);
        parts.iter().any(|parts| parts.len() != 1)
    }
}
