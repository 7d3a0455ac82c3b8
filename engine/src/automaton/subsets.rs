//! The subset construction, one set at a time, so that a search builds only the sets that it visits.
//!
//! There can be 2^n sets, so their number and their total size are limited.

use std::ops::Range;

use super::{Automaton, Letter, Sketch, State};
use crate::interning::Sequences;
use crate::{Budget, Error};

/// No construction makes more states or moves than this.
const MAX_STATES: usize = 1 << 20;
const MAX_MOVES: usize = 1 << 23;
/// 256 MiB.
const MAX_MEMBERS: usize = 1 << 26;
/// Past these, names that list other states are no help to a reader.
pub(super) const MAX_NAMED_STATES: usize = 1000;
pub(super) const MAX_NAME_LENGTH: usize = 48;

/// The number of the empty set.
pub(crate) const EMPTY: u32 = 0;

pub(crate) fn check_size(states: usize, moves: usize) -> Result<(), Error> {
    match (states > MAX_STATES, moves > MAX_MOVES) {
        (true, _) => Err(Error::TooLarge { limit: MAX_STATES, unit: "states" }),
        (_, true) => Err(Error::TooLarge { limit: MAX_MOVES, unit: "transitions" }),
        _ => Ok(()),
    }
}

/// Sets of one automaton's states, each closed under ε-moves and numbered once.
pub(crate) struct Subsets<'a> {
    automaton: &'a Automaton,
    has_epsilon: bool,
    sets: Sequences,
    accepting: Vec<bool>,
    /// Where each set's successors lie in `edges`, once they are known.
    expanded: Vec<Option<(u32, u32)>>,
    edges: Vec<(Letter, u32)>,
    /// For each letter, the targets that are being gathered.
    buckets: Vec<Vec<u32>>,
    is_member: Vec<bool>,
}

impl<'a> Subsets<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut sets = Sequences::default();
        sets.intern(&[]);
        Self {
            automaton,
            has_epsilon: automaton.has_epsilon(),
            sets,
            accepting: vec![false],
            expanded: vec![Some((0, 0))],
            edges: Vec::new(),
            buckets: vec![Vec::new(); automaton.alphabet().len()],
            is_member: vec![false; automaton.states().len()],
        }
    }

    pub fn len(&self) -> u32 {
        self.accepting.len() as u32
    }

    /// The states, in rising order.
    #[inline]
    pub fn members(&self, set: u32) -> &[u32] {
        &self.sets.lists[set as usize]
    }

    #[inline]
    pub fn accepts(&self, set: u32) -> bool {
        self.accepting[set as usize]
    }

    pub fn closure_of(&mut self, states: &[State], budget: &Budget) -> Result<u32, Error> {
        self.close(&mut states.iter().map(|state| state.0).collect(), budget)
    }

    fn close(&mut self, states: &mut Vec<u32>, budget: &Budget) -> Result<u32, Error> {
        let (automaton, is_member) = (self.automaton, &mut self.is_member);
        let mut is_new = |state: u32| !std::mem::replace(&mut is_member[state as usize], true);
        states.retain(|&state| is_new(state));
        let (mut done, mut work) = (0, states.len());
        while self.has_epsilon
            && let Some(&state) = states.get(done)
        {
            let silent = automaton.moves_on(State(state), None);
            states.extend(silent.iter().map(|step| step.to.0).filter(|&next| is_new(next)));
            (done, work) = (done + 1, work + 1 + silent.len());
        }
        states.iter().for_each(|&state| self.is_member[state as usize] = false);
        budget.spend(work + 4)?;
        states.sort_unstable();
        let set = self.sets.intern(states);
        if set == self.accepting.len() {
            check_size(set, self.edges.len())?;
            if self.sets.lists.items().len() > MAX_MEMBERS {
                return Err(Error::TooLarge { limit: MAX_MEMBERS, unit: "states in all its subsets" });
            }
            self.accepting.push(states.iter().any(|&state| automaton.is_final(State(state))));
            self.expanded.push(None);
        }
        Ok(set as u32)
    }

    /// The letters that lead to a set that is not empty, in order, each with that set.
    #[inline]
    pub fn successors(&mut self, set: u32, budget: &Budget) -> Result<&[(Letter, u32)], Error> {
        let known = self.expanded[set as usize].map(|(from, to)| from as usize..to as usize);
        let range = known.map_or_else(|| self.expand(set, budget), Ok)?;
        Ok(&self.edges[range])
    }

    fn expand(&mut self, set: u32, budget: &Budget) -> Result<Range<usize>, Error> {
        let from = self.edges.len();
        let mut work = 0;
        for &state in &self.sets.lists[set as usize] {
            let moves = self.automaton.moves_from(State(state));
            work += moves.len();
            for (letter, to) in moves.iter().filter_map(|step| Some((step.label?, step.to))) {
                let bucket = &mut self.buckets[letter.index()];
                if bucket.is_empty() {
                    self.edges.push((letter, EMPTY));
                }
                bucket.push(to.0);
            }
        }
        budget.spend(work / 2)?;
        self.edges[from..].sort_unstable();
        for edge in from..self.edges.len() {
            let letter = self.edges[edge].0.index();
            let mut targets = std::mem::take(&mut self.buckets[letter]);
            self.edges[edge].1 = self.close(&mut targets, budget)?;
            targets.clear();
            self.buckets[letter] = targets;
        }
        check_size(0, self.edges.len())?;
        self.expanded[set as usize] = Some((from as u32, self.edges.len() as u32));
        Ok(from..self.edges.len())
    }

    #[inline]
    pub fn step(&mut self, set: u32, letter: Letter, budget: &Budget) -> Result<u32, Error> {
        let successors = self.successors(set, budget)?;
        Ok(successors.binary_search_by_key(&letter, |edge| edge.0).map_or(EMPTY, |at| successors[at].1))
    }

    /// A set's state in the automaton of [`Self::explore`], which has none for the empty set.
    pub fn state_of(set: u32) -> State {
        State(set - 1)
    }

    /// The deterministic automaton of every set that those so far lead to. It has no start yet.
    pub fn explore(&mut self, budget: &Budget) -> Result<Sketch, Error> {
        let mut sketch = Sketch::over(&self.automaton.letters);
        let mut set = 1;
        while set < self.len() {
            self.successors(set, budget)?;
            set += 1;
        }
        sketch.moves.reserve(self.edges.len());
        for set in 1..self.len() {
            for &(letter, next) in self.successors(set, budget)? {
                sketch.add_move(Self::state_of(set), Some(letter), Self::state_of(next));
            }
        }
        sketch.accepting = self.accepting[1..].to_vec();
        Ok(sketch)
    }

    /// `{p,q}`, if that is short.
    fn name(&self, set: u32) -> Option<String> {
        let members = Some(self.members(set)).filter(|members| members.len() < MAX_NAME_LENGTH)?;
        let mut names: Vec<&str> = members.iter().map(|&state| self.automaton.state_name(State(state))).collect();
        names.sort_unstable_by_key(|name| (name.len(), *name));
        Some(format!("{{{}}}", names.join(","))).filter(|name| name.chars().count() <= MAX_NAME_LENGTH)
    }
}

/// # Determinisation
impl Automaton {
    /// The subset construction: the sets of states that words lead to, without the empty one. There can be 2ⁿ.
    ///
    /// They are named `{p,q}` while they are few and small, and otherwise numbered.
    pub fn determinised(&self, budget: &Budget) -> Result<Automaton, Error> {
        let mut subsets = Subsets::new(self);
        if subsets.closure_of(self.starts(), budget)? == EMPTY {
            return Ok(self.nothing());
        }
        let mut sketch = subsets.explore(budget)?;
        sketch.starts.push(State(0));
        if sketch.accepting.len() <= MAX_NAMED_STATES {
            sketch.names = (1..subsets.len()).map(|set| subsets.name(set)).collect::<Option<_>>().unwrap_or_default();
        }
        Ok(sketch.finish_renaming())
    }
}
