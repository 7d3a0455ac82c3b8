//! The derivative of an expression by a letter is what may follow that letter.
//!
//! Whole derivatives are the states of a deterministic automaton (Brzozowski, 1964), of which there may be exponentially
//! many. Their alternatives are those of a nondeterministic one (Antimirov, 1996), at most one for each written letter.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{EPSILON, Regex, Shape, Term, Terms};
use crate::automaton::{Automaton, Letter, Sketch, State, check_size};
use crate::{Budget, Error, Exhausted};

/// Each letter that a word of the term can start with, and each thing that may follow it.
fn continuations(terms: &mut Terms, term: Term, budget: &Budget) -> Result<Vec<(Letter, Term)>, Error> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(term, EPSILON)];
    while let Some((front, back)) = pending.pop() {
        budget.spend(2 + std::mem::take(&mut terms.work))?;
        match terms.shape(front).clone() {
            _ if !seen.insert((front, back)) => {}
            Shape::Empty | Shape::Epsilon => {}
            Shape::Letter(letter) => found.push((letter, back)),
            Shape::Union(members) => pending.extend(members.iter().map(|&member| (member, back))),
            Shape::Star(inner) => pending.push((inner, terms.concat(front, back))),
            Shape::Concat(first, rest) => {
                pending.push((first, terms.concat(rest, back)));
                pending.extend(terms.is_nullable(first).then_some((rest, back)));
            }
        }
    }
    Ok(found)
}

/// # Its automata
impl Regex {
    /// An automaton without ε-moves, with at most one state for each written letter and one for the start.
    pub fn to_automaton(&self, budget: &Budget) -> Result<Automaton, Error> {
        self.explore(false, budget)
    }

    /// A deterministic automaton, whose states are its derivatives. There can be exponentially many.
    pub fn determinised(&self, budget: &Budget) -> Result<Automaton, Error> {
        self.explore(true, budget)
    }

    /// The smallest deterministic automaton, without a dead state unless the language is empty.
    pub fn minimised(&self, budget: &Budget) -> Result<Automaton, Error> {
        Ok(self.determinised(budget)?.minimised(budget)?.numbered())
    }

    /// Every word of at most `max_length` letters, shortest first and then in the order of the letters' names.
    pub fn words(&self, max_length: usize, budget: &Budget) -> Result<Vec<Vec<Letter>>, Exhausted> {
        self.to_automaton(budget).map_err(|_| Exhausted)?.words(max_length, budget)
    }

    /// The shortest expression of the same language that the budget finds, which may be this one.
    pub fn simplified(&self, budget: &Budget) -> Regex {
        match self.to_automaton(budget).and_then(|automaton| automaton.to_regex(budget)) {
            Ok(found) if found.terms.size(found.root) < self.terms.size(self.root) => found,
            _ => self.clone(),
        }
    }

    fn explore(&self, is_deterministic: bool, budget: &Budget) -> Result<Automaton, Error> {
        let mut terms = self.terms.clone();
        let mut states: IndexSet<Term, FxBuildHasher> = IndexSet::from_iter([self.root]);
        let mut known: FxHashMap<Term, Vec<(Letter, Term)>> = FxHashMap::default();
        let mut sketch = Sketch { starts: vec![State(0)], ..Sketch::over(&self.letters) };
        while let Some(&term) = states.get_index(sketch.accepting.len()) {
            let from = State::at(sketch.accepting.len());
            sketch.accepting.push(terms.is_nullable(term));
            let mut next = Vec::new();
            for member in terms.members(term) {
                if let std::collections::hash_map::Entry::Vacant(free) = known.entry(member) {
                    free.insert(continuations(&mut terms, member, budget)?);
                }
                next.extend(&known[&member]);
            }
            budget.spend((next.len() + std::mem::take(&mut terms.work)) / 2)?;
            next.sort_unstable();
            for group in next.chunk_by(|a: &(Letter, Term), b| is_deterministic && a.0 == b.0) {
                let derivative = terms.union(group.iter().map(|&(_, rest)| rest));
                sketch.add_move(from, Some(group[0].0), State::at(states.insert_full(derivative).0));
            }
            check_size(states.len(), sketch.moves.len())?;
        }
        Ok(sketch.finish())
    }
}
