//! Constructions on two finite automata. Letters of the same name are the same letter.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::subsets::{MAX_NAME_LENGTH, MAX_NAMED_STATES, check_size};
use super::{Automaton, Letter, Move, Sketch, State};
use crate::charset::alphabets;
use crate::interning::{Names, Strings};
use crate::{Budget, Error};

/// The letters of both, in the order of their names, so that no result depends on the order of lines in a file.
pub(crate) fn joint_alphabet(left: &Names, right: &Names) -> Arc<Names> {
    Arc::new(alphabets::joint(left, right))
}

/// The pairs of states that a product has reached.
#[derive(Default)]
pub(super) struct Pairs(pub IndexSet<[State; 2], FxBuildHasher>);

impl Pairs {
    pub fn of_starts(left: &Automaton, right: &Automaton) -> Result<Self, Error> {
        check_size(left.starts().len().saturating_mul(right.starts().len()), 0)?;
        let with = |&first: &State| right.starts().iter().map(move |&second| [first, second]);
        Ok(Self(left.starts().iter().flat_map(with).collect()))
    }

    pub fn state(&mut self, pair: [State; 2]) -> State {
        State::at(self.0.insert_full(pair).0)
    }

    /// `p.q` for each, or nothing if that would not be readable.
    pub fn names(&self, left: &Automaton, right: &Automaton) -> Strings {
        let name = |&[first, second]: &[State; 2]| {
            let name = format!("{}.{}", left.state_name(first), right.state_name(second));
            (self.0.len() <= MAX_NAMED_STATES && name.chars().count() <= MAX_NAME_LENGTH).then_some(name)
        };
        self.0.iter().map(name).collect::<Option<_>>().unwrap_or_default()
    }
}

/// # Combinations
///
/// The result's alphabet has the letters of both.
impl Automaton {
    /// The same automaton over other letters, which split its sets if they overlap them. Moves on a letter that is not among them go.
    pub(crate) fn over(&self, letters: &Arc<Names>) -> Automaton {
        let parts = alphabets::parts(&self.letters, letters);
        let mut sketch = Sketch { letters: letters.clone(), ..self.sketch() };
        sketch.moves.clear();
        for &step in self.moves() {
            match step.label {
                None => sketch.moves.push(step),
                Some(old) => sketch
                    .moves
                    .extend(parts[old.index()].iter().map(|&new| Move { label: Some(Letter::at(new)), ..step })),
            }
        }
        sketch.finish()
    }

    /// Both side by side, with this one's states first.
    pub(super) fn beside(&self, other: &Automaton) -> Sketch {
        let letters = joint_alphabet(&self.letters, &other.letters);
        let (mut sketch, other) = (self.over(&letters).sketch(), other.over(&letters));
        let shifted = |state: State| State::at(self.states().len() + state.index());
        for state in other.states() {
            sketch.add_state(other.state_name(state), other.is_final(state));
        }
        sketch.starts.extend(other.starts().iter().copied().map(shifted));
        let moved = |step: &Move| Move { from: shifted(step.from), to: shifted(step.to), ..*step };
        sketch.moves.extend(other.moves().iter().map(moved));
        sketch
    }

    /// The automaton of the words of either.
    pub fn union(&self, other: &Automaton) -> Automaton {
        self.beside(other).finish_renaming()
    }

    /// The automaton of a word of this one, followed by a word of the other.
    pub fn concatenation(&self, other: &Automaton) -> Automaton {
        let mut sketch = self.beside(other);
        let seam = match sketch.starts.split_off(self.starts().len())[..] {
            [only] => only,
            ref several => {
                let seam = sketch.add_state("seam", false);
                several.iter().for_each(|&start| sketch.add_move(seam, None, start));
                seam
            }
        };
        for state in self.finals() {
            sketch.accepting[state.index()] = false;
            sketch.add_move(state, None, seam);
        }
        sketch.finish_renaming()
    }

    /// The automaton of this one's words that the other rejects. The other is made deterministic on the way.
    pub fn difference(&self, other: &Automaton, budget: &Budget) -> Result<Automaton, Error> {
        self.intersection(&other.complement_beside(self, budget)?, budget)
    }

    /// The complement over the letters of both.
    pub(super) fn complement_beside(&self, other: &Automaton, budget: &Budget) -> Result<Automaton, Error> {
        self.over(&joint_alphabet(&self.letters, &other.letters)).complemented(budget)
    }

    /// The automaton of the words of both: the useful part of their product.
    pub fn intersection(&self, other: &Automaton, budget: &Budget) -> Result<Automaton, Error> {
        let letters = joint_alphabet(&self.letters, &other.letters);
        let (left, right) = (self.over(&letters), other.over(&letters));
        let mut pairs = Pairs::of_starts(&left, &right)?;
        let mut sketch = Sketch { starts: (0..pairs.0.len()).map(State::at).collect(), ..Sketch::over(&letters) };
        while let Some(&[first, second]) = pairs.0.get_index(sketch.accepting.len()) {
            let from = State::at(sketch.accepting.len());
            sketch.accepting.push(left.is_final(first) && right.is_final(second));
            for step in right.moves_on(second, None) {
                sketch.add_move(from, None, pairs.state([first, step.to]));
            }
            for step in left.moves_from(first) {
                let waiting = [Move { from: second, label: None, to: second }];
                let partners = if step.label.is_some() { right.moves_on(second, step.label) } else { &waiting };
                budget.spend(1 + 4 * partners.len())?;
                for partner in partners {
                    sketch.add_move(from, step.label, pairs.state([step.to, partner.to]));
                }
                check_size(pairs.0.len(), sketch.moves.len())?;
            }
            check_size(pairs.0.len(), sketch.moves.len())?;
        }
        Ok(Sketch { names: pairs.names(&left, &right), ..sketch }.finish_renaming().trimmed())
    }
}
