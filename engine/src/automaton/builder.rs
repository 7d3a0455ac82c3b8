//! Makes a finite automaton from its parts: by names, which is checked, or by ids, which is what the readers do.

use std::sync::Arc;

use super::{Automaton, Letter, Move, Sketch, State};
use crate::BuildError;
use crate::interning::Names;

/// Makes an [`Automaton`] from names. A state or a letter is added when it is first named.
///
/// ```
/// use sentential_engine::{Automaton, Budget};
///
/// let even = Automaton::builder()
///     .start("even")
///     .transition("even", "a", "odd")
///     .transition("odd", "a", "even")
///     .final_state("even")
///     .build()?;
/// assert!(even.accepts("aaaa", &Budget::default())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    if !(1..=6).contains(&digits.len()) || digits[0] == b'0' && digits.len() > 1 {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| digit.is_ascii_digit().then(|| 10 * value + usize::from(digit - b'0')))
}

impl Automaton {
    /// A builder with no state yet.
    pub fn builder() -> AutomatonBuilder {
        AutomatonBuilder::default()
    }
}

impl AutomatonBuilder {
    /// They may be replaced until a move is added.
    pub(crate) fn letters_mut(&mut self) -> &mut Names {
        &mut self.letters
    }
}

/// # By name
impl AutomatonBuilder {
    /// Makes the state a start state. There may be several.
    #[must_use]
    pub fn start(mut self, state: &str) -> Self {
        let state = self.state(state);
        self.add_start(state);
        self
    }

    /// Makes the state final.
    #[must_use]
    pub fn final_state(mut self, state: &str) -> Self {
        let state = self.state(state);
        self.add_final(state);
        self
    }

    /// Adds a move that reads the letter.
    #[must_use]
    pub fn transition(mut self, from: &str, letter: &str, to: &str) -> Self {
        self.add_named_move(from, Some(letter), to);
        self
    }

    /// Adds a move that reads nothing.
    #[must_use]
    pub fn epsilon(mut self, from: &str, to: &str) -> Self {
        self.add_named_move(from, None, to);
        self
    }

    /// Adds letters beyond those on the moves, which matter to a complement.
    #[must_use]
    pub fn alphabet(mut self, letters: &[&str]) -> Self {
        for name in letters {
            self.letter(name);
        }
        self
    }

    /// The automaton, if no name is empty and it has a start state.
    pub fn build(self) -> Result<Automaton, BuildError> {
        BuildError::check_names(self.letters.iter().chain(self.sketch.names.iter()))?;
        if self.sketch.starts.is_empty() { Err(BuildError::NoStart) } else { Ok(self.finish()) }
    }

    pub(super) fn add_named_move(&mut self, from: &str, letter: Option<&str>, to: &str) -> Move {
        let step = Move { from: self.state(from), label: letter.map(|name| self.letter(name)), to: self.state(to) };
        self.sketch.moves.push(step);
        step
    }
}

/// # By id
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

    /// The automaton, whatever its names and even with no start state.
    pub fn finish(self) -> Automaton {
        Sketch { letters: Arc::new(self.letters), ..self.sketch }.finish()
    }
}
