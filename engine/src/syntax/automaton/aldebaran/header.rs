//! The counts in the header, which must follow the lines.

use crate::syntax::automaton::lines::{Fact, Line};
use crate::syntax::{Edit, Problem, ProblemKind, Span};

#[derive(Clone, Copy, Debug)]
pub(super) struct Claim {
    pub count: u64,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    pub moves: Claim,
    pub states: Claim,
}

pub(super) fn number(field: &str) -> Option<u64> {
    if field.starts_with('+') { None } else { field.parse().ok() }
}

impl Header {
    /// The edits that make the header agree with these lines.
    pub fn corrections<'a>(&self, text: &str, lines: impl Iterator<Item = &'a Line>) -> Vec<Edit> {
        let (mut moves, mut states) = (0, 0);
        for line in lines {
            moves += u64::from(matches!(line.fact, Fact::Move(_)));
            for state in line.states().into_iter().filter_map(|span| number(&text[span])) {
                states = state.saturating_add(1).max(states);
            }
        }
        let wrong =
            [(self.moves, moves), (self.states, states)].into_iter().filter(|(claim, actual)| claim.count != *actual);
        wrong.map(|(claim, actual)| Edit::new(claim.span, actual.to_string())).collect()
    }

    pub fn mismatch(&self, text: &str, lines: &[Line]) -> Option<Problem> {
        let corrections = self.corrections(text, lines.iter());
        let span = corrections.first()?.span.to(corrections.last()?.span);
        let describe = |edit: &Edit| {
            let unit = if edit.span == self.moves.span { "transitions" } else { "states" };
            format!("The header says {} {unit}, but the file has {}.", &text[edit.span], edit.text)
        };
        let message = corrections.iter().map(describe).collect::<Vec<_>>().join(" ");
        Some(Problem::new(ProblemKind::HeaderMismatch, span, message).fix("Correct the header", corrections))
    }
}
