//! A nondeterministic finite automaton with ε-moves and any number of start states.

use std::sync::OnceLock;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::analysis::Reach;
use crate::graph::Lists;
use crate::ids::{Names, dense_id};

dense_id! {
    /// A state of one automaton.
    State
}
dense_id! {
    /// A letter of one automaton's alphabet.
    Letter
}

/// A transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The state that it leaves.
    pub from: State,
    /// What it reads; `None` is ε.
    pub label: Option<Letter>,
    /// The state that it enters.
    pub to: State,
}

/// A finite automaton. Ids belong to the automaton that gave them out: a method may panic on an id of another.
#[derive(Debug)]
pub struct Automaton {
    states: Names,
    alphabet: Names,
    starts: Vec<State>,
    accepting: Vec<bool>,
    /// By state, and then by label and target.
    moves: Lists<Move>,
    pub(super) reach: OnceLock<Reach>,
}

impl Automaton {
    /// Every state, in order of first appearance.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.states.len()).map(State::at)
    }

    /// Every letter, in order of first appearance.
    pub fn alphabet(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        (0..self.alphabet.len()).map(Letter::at)
    }

    /// The start states.
    pub fn starts(&self) -> &[State] {
        &self.starts
    }

    /// Whether the state is final.
    #[inline]
    pub fn is_final(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// Every move; no two are equal.
    pub fn moves(&self) -> &[Move] {
        self.moves.items()
    }

    /// The moves out of a state: those on ε first, and then by letter.
    #[inline]
    pub fn moves_from(&self, state: State) -> &[Move] {
        &self.moves[state.index()]
    }

    /// A state's name, without quotes.
    pub fn state_name(&self, state: State) -> &str {
        self.states.name(state.index())
    }

    /// The letter of this name.
    pub fn letter(&self, name: &str) -> Option<Letter> {
        self.alphabet.find(name).map(Letter::at)
    }

    /// A letter's name, without quotes.
    pub fn letter_name(&self, letter: Letter) -> &str {
        self.alphabet.name(letter.index())
    }
}

/// Makes an [`Automaton`] from names.
#[derive(Debug, Default)]
pub struct AutomatonBuilder {
    states: Names,
    alphabet: Names,
    starts: IndexSet<State, FxBuildHasher>,
    finals: Vec<State>,
    moves: Vec<Move>,
}

impl AutomatonBuilder {
    /// The state of this name, added if it is new.
    pub fn state(&mut self, name: &str) -> State {
        State::at(self.states.intern(name))
    }

    /// The letter of this name, added if it is new.
    pub fn letter(&mut self, name: &str) -> Letter {
        Letter::at(self.alphabet.intern(name))
    }

    /// Makes the state a start state.
    pub fn add_start(&mut self, state: State) {
        self.starts.insert(state);
    }

    /// Makes the state final.
    pub fn add_final(&mut self, state: State) {
        self.finals.push(state);
    }

    /// Adds the move, if it is new.
    pub fn add_move(&mut self, from: State, label: Option<Letter>, to: State) {
        self.moves.push(Move { from, label, to });
    }

    /// The automaton.
    pub fn finish(mut self) -> Automaton {
        let mut accepting = vec![false; self.states.len()];
        for state in self.finals {
            accepting[state.index()] = true;
        }
        self.moves.sort_unstable();
        self.moves.dedup();
        Automaton {
            moves: Lists::group(self.states.len(), self.moves.into_iter().map(|step| (step.from.index(), step))),
            states: self.states,
            alphabet: self.alphabet,
            starts: self.starts.into_iter().collect(),
            accepting,
            reach: OnceLock::new(),
        }
    }
}
