//! An automaton's words, and the path that accepts one.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::products::joint_alphabet;
use super::subsets::Subsets;
use super::{Automaton, Letter, Move, State};
use crate::{Budget, Exhausted};

/// About 300 MiB of prefixes, or of places in a search for a path.
const MAX_ENTRIES: usize = 6_000_000;

/// Words that share their beginnings: each entry is an earlier one and a further letter. Entry 0 is ε.
pub(super) struct Prefixes(Vec<(u32, Letter)>);

impl Prefixes {
    pub fn new() -> Self {
        Self(vec![(0, Letter(0))])
    }

    pub fn extend(&mut self, prefix: u32, letter: Letter) -> Result<u32, Exhausted> {
        self.0.push((prefix, letter));
        if self.0.len() > 4 * MAX_ENTRIES { Err(Exhausted) } else { Ok(self.0.len() as u32 - 1) }
    }

    pub fn word(&self, mut prefix: u32) -> Vec<Letter> {
        let mut word = Vec::new();
        while prefix != 0 {
            word.push(self.0[prefix as usize].1);
            prefix = self.0[prefix as usize].0;
        }
        word.reverse();
        word
    }
}

/// # Words and paths as ids
impl Automaton {
    /// Every word of at most `max_length` letters, shortest first and then in the order of the letters' names.
    ///
    /// Only prefixes of such words are visited, so the time is in proportion to the result.
    pub fn words(&self, max_length: usize, budget: &Budget) -> Result<Vec<Vec<Letter>>, Exhausted> {
        let sorted = self.trimmed().over(&joint_alphabet(&self.letters, &self.letters));
        let own: Vec<Letter> = sorted.letters.iter().filter_map(|name| self.letter(name)).collect();
        let mut subsets = Subsets::new(&sorted);
        let (mut prefixes, mut words) = (Prefixes::new(), Vec::new());
        let mut level = vec![(0, subsets.closure_of(sorted.starts(), budget).map_err(|_| Exhausted)?)];
        for length in 0..=max_length {
            let mut next = Vec::new();
            for (prefix, set) in level {
                budget.spend(4 + subsets.members(set).len())?;
                let fits = |&state: &u32| {
                    sorted.distance_to_final(State(state)).is_some_and(|rest| rest <= max_length - length)
                };
                if !subsets.members(set).iter().any(fits) {
                    continue;
                }
                if subsets.accepts(set) {
                    budget.spend(4 + length)?;
                    words.push(prefixes.word(prefix));
                }
                for &(letter, target) in subsets.successors(set, budget).map_err(|_| Exhausted)? {
                    if length < max_length {
                        next.push((prefixes.extend(prefix, own[letter.index()])?, target));
                    }
                }
                if words.len() > MAX_ENTRIES {
                    return Err(Exhausted);
                }
            }
            level = next;
            if level.is_empty() {
                break;
            }
        }
        Ok(words)
    }

    pub(crate) fn accepts_letters(&self, word: &[Letter], budget: &Budget) -> Result<bool, Exhausted> {
        let mut entered_at = vec![usize::MAX; self.states().len()];
        let mut pending = self.starts().to_vec();
        for read in 0..=word.len() {
            let mut next = Vec::new();
            while let Some(state) = pending.pop() {
                budget.spend(1)?;
                if std::mem::replace(&mut entered_at[state.index()], read) != read {
                    pending.extend(self.moves_on(state, None).iter().map(|step| step.to));
                    next.extend(
                        word.get(read)
                            .into_iter()
                            .flat_map(|&letter| self.moves_on(state, Some(letter)))
                            .map(|step| step.to),
                    );
                }
            }
            pending = next;
        }
        Ok(self.finals().any(|state| entered_at[state.index()] == word.len()))
    }

    /// The state in which a shortest accepting path for the word starts, and its moves.
    pub fn accepting_path(&self, word: &[Letter], budget: &Budget) -> Result<Option<(State, Vec<Move>)>, Exhausted> {
        let mut queue: std::collections::VecDeque<_> = self.starts().iter().map(|&start| (start, 0)).collect();
        let mut entered_by: FxHashMap<(State, usize), Option<&Move>> =
            queue.iter().map(|&place| (place, None)).collect();
        while let Some((mut state, mut read)) = queue.pop_front() {
            if read == word.len() && self.is_final(state) {
                let mut path = Vec::new();
                while let Some(&step) = entered_by[&(state, read)] {
                    path.push(step);
                    (state, read) = (step.from, read - usize::from(step.label.is_some()));
                }
                path.reverse();
                return Ok(Some((state, path)));
            }
            let reading = word.get(read).map_or(&[][..], |&letter| self.moves_on(state, Some(letter)));
            for step in self.moves_on(state, None).iter().chain(reading) {
                budget.spend(4)?;
                let next = (step.to, read + usize::from(step.label.is_some()));
                if let Entry::Vacant(free) = entered_by.entry(next) {
                    free.insert(Some(step));
                    queue.push_back(next);
                }
            }
            if entered_by.len() > MAX_ENTRIES {
                return Err(Exhausted);
            }
        }
        Ok(None)
    }
}
