//! Symbols and states as an editor navigates them: where each is defined and used, and renaming it.

use sentential_engine::Refusal;
use sentential_engine::automaton::State;
use sentential_engine::grammar::Symbol;
use sentential_engine::syntax::{Edit, Reading, Span};

use crate::Document;
use crate::reading::states_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Symbol(Symbol),
    State(State),
}

/// One place where a symbol or a state is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// The place.
    pub span: Span,
    /// Whether it is the head of a rule, or the place that stands for a state's definition.
    pub defines: bool,
    pub(super) name: Name,
}

/// Names.
impl Document {
    /// Every occurrence of the name at the cursor, in the order of the text.
    pub fn occurrences(&self, offset: usize) -> Vec<Occurrence> {
        let mut all = all_occurrences(self.reading());
        let name = at(&all, offset).map(|found| found.name);
        all.retain(|occurrence| Some(occurrence.name) == name);
        all
    }

    /// The text that a rename at the cursor would replace.
    pub fn renameable(&self, offset: usize) -> Option<Span> {
        let span = at(&all_occurrences(self.reading()), offset)?.span;
        Some(if let Reading::Grammar(file) = self.reading() { file.name_span(span) } else { span })
    }

    /// The edits that rename what is at the cursor, if a name is there.
    pub fn rename(&self, offset: usize, new_name: &str) -> Option<Result<Vec<Edit>, Refusal>> {
        let reading = self.reading();
        match (reading, at(&all_occurrences(reading), offset)?.name) {
            (Reading::Grammar(file), Name::Symbol(symbol)) => Some(file.rename(symbol, new_name)),
            (_, Name::State(state)) => Some(states_of(reading)?.rename(state, new_name)),
            _ => None,
        }
    }
}

pub(super) fn all_occurrences(reading: &Reading) -> Vec<Occurrence> {
    match (reading, states_of(reading)) {
        (Reading::Grammar(file), _) => file
            .occurrences()
            .into_iter()
            .map(|(span, symbol, defines)| Occurrence { span, name: Name::Symbol(symbol), defines })
            .collect(),
        (_, Some(file)) => {
            let occurrence =
                |(span, state)| Occurrence { span, name: Name::State(state), defines: span == file.definition(state) };
            file.occurrences().into_iter().map(occurrence).collect()
        }
        _ => Vec::new(),
    }
}

/// The occurrence that the cursor is on, or else right after.
fn at(all: &[Occurrence], offset: usize) -> Option<Occurrence> {
    all[..all.partition_point(|occurrence| occurrence.span.start <= offset)]
        .last()
        .filter(|found| offset <= found.span.end)
        .copied()
}
