//! What every dialect reads an automaton into: facts, each with its place.

use rustc_hash::FxHashMap;

use super::stack::StackParts;
use crate::automaton::{AutomatonBuilder, Letter, Move, State};
use crate::charset::CharSet;
use crate::syntax::{Problem, Span};

/// What one line says, apart from the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Start(State),
    Final(State),
    Move(Move),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub fact: Fact,
    /// What a pushdown move does to the stack, as a number in [`StackParts::operations`].
    pub operation: u32,
    /// Its own span and those of its states, in half the room of three `Span`s.
    places: [[u32; 2]; 3],
}

impl Line {
    pub fn new(fact: Fact, operation: u32, span: Span, [first, second]: [Span; 2]) -> Self {
        Self { fact, operation, places: [span, first, second].map(|span| [span.start as u32, span.end as u32]) }
    }

    fn place(&self, which: usize) -> Span {
        Span::new(self.places[which][0] as usize, self.places[which][1] as usize)
    }

    /// Without its comment.
    pub fn span(&self) -> Span {
        self.place(0)
    }

    /// Where its states are written; twice the same if it has one.
    pub fn states(&self) -> [Span; 2] {
        [self.place(1), self.place(2)]
    }

    pub fn state_ids(&self) -> [State; 2] {
        match self.fact {
            Fact::Start(state) | Fact::Final(state) => [state; 2],
            Fact::Move(step) => [step.from, step.to],
        }
    }
}

/// What a reader collects.
#[derive(Default)]
pub(crate) struct Lines {
    pub builder: AutomatonBuilder,
    pub lines: Vec<Line>,
    pub problems: Vec<Problem>,
    /// The letters that were written as classes.
    pub classes: FxHashMap<Letter, CharSet>,
    pub stack: Option<StackParts>,
}
