//! A nondeterministic finite automaton with ε-moves and any number of start states.

use std::sync::{Arc, OnceLock};

use super::analysis::Reach;
use crate::graph::Lists;
use crate::ids::dense_id;
use crate::interning::{Names, Strings};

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

/// A finite automaton, which may be nondeterministic and have ε-moves and several start states.
///
/// | to | use |
/// |---|---|
/// | make one | `text.parse()`, [`Automaton::builder`], or another model's `to_automaton` |
/// | print it | `to_string()`, or a [`Picture`](crate::draw::Picture) |
/// | try words | [`accepts`](Self::accepts), [`spelled_words`](Self::spelled_words); [`run`](Self::run) for the states on the way |
/// | rewrite it | [`minimised`](Self::minimised), [`determinised`](Self::determinised), [`complemented`](Self::complemented) and the other [constructions](#constructions) |
/// | convert, combine or compare it | [`to_regex`](Self::to_regex), [`to_grammar`](Self::to_grammar), [`intersection`](Self::intersection), [`compare`](Self::compare) |
/// | walk its moves | [`states`](Self::states), [`moves_from`](Self::moves_from), [`state_name`](Self::state_name) |
///
/// Ids belong to the automaton that gave them out: a method may panic on an id of another.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// States without names get their numbers, on first use.
    names: OnceLock<Strings>,
    pub(crate) letters: Arc<Names>,
    starts: Vec<State>,
    accepting: Vec<bool>,
    /// By state, and then by label and target.
    moves: Lists<Move>,
    pub(super) reach: OnceLock<Reach>,
    /// The groups of equivalent states.
    pub(super) twins: OnceLock<Vec<Vec<State>>>,
}

/// # States, letters and moves
impl Automaton {
    /// Every state, in order of first appearance.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.accepting.len()).map(State::at)
    }

    /// Every letter, in order of first appearance.
    pub fn alphabet(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        (0..self.letters.len()).map(Letter::at)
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
        self.names().get(state.index())
    }

    /// The letter of this name.
    pub fn letter(&self, name: &str) -> Option<Letter> {
        self.letters.find(name).map(Letter::at)
    }

    /// A letter's name, without quotes.
    pub fn letter_name(&self, letter: Letter) -> &str {
        self.letters.name(letter.index())
    }

    fn names(&self) -> &Strings {
        self.names.get_or_init(|| self.states().map(|state| state.0.to_string()).collect())
    }

    pub(crate) fn finals(&self) -> impl Iterator<Item = State> {
        self.states().filter(|&state| self.is_final(state))
    }

    /// The moves out of a state on one letter, or on ε.
    #[inline]
    pub(crate) fn moves_on(&self, state: State, label: Option<Letter>) -> &[Move] {
        &self.moves()[self.numbers_on(state, label)]
    }

    /// Where those moves lie in [`Self::moves`].
    #[inline]
    pub(crate) fn numbers_on(&self, state: State, label: Option<Letter>) -> std::ops::Range<usize> {
        let (first, moves) = (self.moves.range(state.index()).start, self.moves_from(state));
        first + moves.partition_point(|step| step.label < label)
            ..first + moves.partition_point(|step| step.label <= label)
    }

    pub(crate) fn has_epsilon(&self) -> bool {
        self.moves().iter().any(|step| step.label.is_none())
    }

    /// The number of states plus the number of moves.
    pub(crate) fn size(&self) -> usize {
        self.accepting.len() + self.moves().len()
    }

    /// A copy to edit.
    pub(crate) fn sketch(&self) -> Sketch {
        Sketch {
            names: self.names().clone(),
            letters: self.letters.clone(),
            starts: self.starts.clone(),
            accepting: self.accepting.clone(),
            moves: self.moves().to_vec(),
        }
    }
}

/// An automaton's parts as plain lists, in any order and with repeats, which a construction edits and then finishes.
///
/// Either every state has a name, or none has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    pub names: Strings,
    pub letters: Arc<Names>,
    pub starts: Vec<State>,
    pub accepting: Vec<bool>,
    pub moves: Vec<Move>,
}

impl Sketch {
    pub fn over(letters: &Arc<Names>) -> Self {
        Self { letters: letters.clone(), ..Self::default() }
    }

    pub fn add_state(&mut self, name: &str, accepts: bool) -> State {
        self.accepting.push(accepts);
        State::at(self.names.push(name))
    }

    #[inline]
    pub fn add_move(&mut self, from: State, label: Option<Letter>, to: State) {
        self.moves.push(Move { from, label, to });
    }

    /// The automaton, where added states may have wished for names that are taken.
    pub fn finish_renaming(mut self) -> Automaton {
        self.names = self.names.made_distinct().into_strings();
        self.finish()
    }

    pub fn finish(mut self) -> Automaton {
        let count = self.accepting.len();
        let mut is_start = vec![false; count];
        self.starts.retain(|start| !std::mem::replace(&mut is_start[start.index()], true));
        if !self.moves.is_sorted_by_key(|step| step.from) {
            self.moves = Lists::group(count, self.moves.iter().map(|&step| (step.from.index(), step))).into_items();
        }
        self.moves.chunk_by_mut(|a, b| a.from == b.from).for_each(<[Move]>::sort_unstable);
        self.moves.dedup();
        Automaton {
            names: if self.names.len() == count { self.names.into() } else { OnceLock::new() },
            letters: self.letters,
            starts: self.starts,
            accepting: self.accepting,
            moves: Lists::of_sorted(count, self.moves, |step| step.from.index()),
            reach: OnceLock::new(),
            twins: OnceLock::new(),
        }
    }
}
