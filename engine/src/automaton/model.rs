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

/// A finite automaton. Ids belong to the automaton that gave them out: a method may panic on an id of another.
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
    pub(super) twins: OnceLock<Vec<Vec<State>>>,
}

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

/// An automaton being made. Either every state has a name, or none has.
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

/// Makes an [`Automaton`] from names.
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    sketch: Sketch,
    letters: Names,
    /// Large automata number their states, and a number needs no hashing. Each entry is one more than the state.
    by_number: Vec<u32>,
    other_names: Names,
    by_other_name: Vec<State>,
}

/// The value of a plain number of up to six digits.
#[inline]
fn small_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    ((1..=6).contains(&digits.len()) && (digits[0] != b'0' || digits.len() == 1)).then_some(())?;
    digits.iter().try_fold(0, |value, digit| digit.is_ascii_digit().then(|| 10 * value + usize::from(digit - b'0')))
}

impl AutomatonBuilder {
    /// The state of this name, added if it is new.
    pub fn state(&mut self, name: &str) -> State {
        let Some(number) = small_number(name) else {
            let known = self.other_names.intern(name);
            if known == self.by_other_name.len() {
                self.by_other_name.push(self.sketch.add_state(name, false));
            }
            return self.by_other_name[known];
        };
        if number >= self.by_number.len() {
            self.by_number.resize(number + 1, 0);
        }
        if self.by_number[number] == 0 {
            self.by_number[number] = self.sketch.add_state(name, false).0 + 1;
        }
        State(self.by_number[number] - 1)
    }

    /// The letter of this name, added if it is new.
    pub fn letter(&mut self, name: &str) -> Letter {
        Letter::at(self.letters.intern(name))
    }

    /// Makes the state a start state.
    pub fn add_start(&mut self, state: State) {
        self.sketch.starts.push(state);
    }

    /// Makes the state final.
    pub fn add_final(&mut self, state: State) {
        self.sketch.accepting[state.index()] = true;
    }

    /// Adds the move, if it is new.
    pub fn add_move(&mut self, from: State, label: Option<Letter>, to: State) {
        self.sketch.add_move(from, label, to);
    }

    /// The automaton.
    pub fn finish(self) -> Automaton {
        Sketch { letters: Arc::new(self.letters), ..self.sketch }.finish()
    }
}
