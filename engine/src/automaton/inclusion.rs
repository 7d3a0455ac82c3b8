//! Whether one automaton accepts only words of another, by antichains (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! The search pairs a state on the left with the set that the same word reaches on the right. A smaller set rejects
//! whatever a larger one does, so only the smallest sets are followed. It goes breadth first, for a shortest word.

use rustc_hash::FxHashSet;

use super::subsets::Subsets;
use super::words::Prefixes;
use super::{Automaton, Letter, State};
use crate::grammar::bits::{self, BitRows};
use crate::{Budget, Error, Exhausted};

/// About 300 MiB.
const MAX_PAIRS: usize = 8_000_000;

#[derive(Clone, Copy)]
struct Pair {
    state: State,
    set: u32,
    prefix: u32,
}

/// A set in a state's antichain.
#[derive(Clone, Copy)]
struct Minimal {
    /// One bit for each member, modulo 64. Most pairs of sets are told apart by this alone.
    signature: u64,
    set: u32,
    pair: u32,
}

struct Search<'a> {
    subsets: Subsets<'a>,
    /// Nothing if every set has one member, and so lies within no other.
    antichains: Option<Vec<Vec<Minimal>>>,
    signatures: Vec<u64>,
    seen: FxHashSet<(State, u32)>,
    pairs: Vec<Pair>,
    is_superseded: Vec<bool>,
    /// The first pair of the depth that is being filled.
    depth_start: usize,
    simulation: Option<&'a BitRows>,
}

fn is_within(small: &[u32], large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|member| rest.find(|other| *other >= member) == Some(member))
}

impl Search<'_> {
    /// Adds the pair unless an earlier one does its work. Its prefix is for the caller to fill in.
    fn offer(&mut self, state: State, set: u32, budget: &Budget) -> Result<Option<&mut Pair>, Exhausted> {
        budget.spend(2)?;
        if !self.seen.insert((state, set)) {
            return Ok(None);
        }
        if self.seen.len() > MAX_PAIRS {
            return Err(Exhausted);
        }
        let (subsets, members) = (&self.subsets, self.subsets.members(set));
        // A state that some member simulates accepts no word that the set does not (Abdulla and others, 2010).
        if let Some(simulation) = self.simulation
            && members.iter().any(|&member| bits::contains(simulation.row(state.index()), member as usize))
        {
            return Ok(None);
        }
        if let Some(antichains) = &mut self.antichains {
            let signature_of =
                |set| subsets.members(set).iter().fold(0, |signature, member| signature | 1 << (member % u64::BITS));
            self.signatures.extend((self.signatures.len() as u32..=set).map(signature_of));
            let (signature, antichain) = (self.signatures[set as usize], &mut antichains[state.index()]);
            budget.spend(antichain.len() / 4 + members.len())?;
            // The pair is subsumed if the antichain has a subset. Otherwise it joins, and its supersets leave.
            if antichain
                .iter()
                .any(|old| old.signature & !signature == 0 && is_within(subsets.members(old.set), members))
            {
                return Ok(None);
            }
            antichain.retain(|old| {
                let is_larger = signature & !old.signature == 0 && is_within(members, subsets.members(old.set));
                // A pair of less depth could still give a shorter word, and so keeps its turn.
                if is_larger && old.pair as usize >= self.depth_start {
                    self.is_superseded[old.pair as usize] = true;
                }
                !is_larger
            });
            antichain.push(Minimal { signature, set, pair: self.pairs.len() as u32 });
        }
        self.pairs.push(Pair { state, set, prefix: 0 });
        self.is_superseded.push(false);
        Ok(self.pairs.last_mut())
    }
}

/// A shortest word that the left accepts and the right does not. Both are over the same letters.
pub(super) fn by_antichains(
    left: &Automaton,
    right: &Automaton,
    simulation: Option<&BitRows>,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, Error> {
    let mut search = Search {
        subsets: Subsets::new(right),
        antichains: (!right.is_deterministic()).then(|| vec![Vec::new(); left.states().len()]),
        signatures: Vec::new(),
        seen: FxHashSet::default(),
        pairs: Vec::new(),
        is_superseded: Vec::new(),
        depth_start: 0,
        simulation,
    };
    let mut prefixes = Prefixes::new();
    // 1. The initial pairs: each start on the left, with the set of starts on the right.
    let first = search.subsets.closure_of(right.starts(), budget)?;
    for &start in left.starts() {
        search.offer(start, first, budget)?;
    }
    while search.depth_start < search.pairs.len() {
        let (from, mut at) = (search.depth_start, search.depth_start);
        // 2. Close this depth under ε-moves. A final state with a rejecting set is a counterexample.
        while let Some(&Pair { state, set, prefix }) = search.pairs.get(at) {
            if left.is_final(state) && !search.subsets.accepts(set) {
                return Ok(Some(prefixes.word(prefix)));
            }
            for step in left.moves_on(state, None) {
                search.offer(step.to, set, budget)?.into_iter().for_each(|pair| pair.prefix = prefix);
            }
            at += 1;
        }
        // 3. Post: the successors of its minimal pairs are the next depth.
        search.depth_start = at;
        for number in from..at {
            let Pair { state, set, prefix } = search.pairs[number];
            let moves = if search.is_superseded[number] { &[] } else { left.moves_from(state) };
            for same in moves.chunk_by(|a, b| a.label == b.label) {
                let Some(letter) = same[0].label else { continue };
                let next = search.subsets.step(set, letter, budget)?;
                for step in same {
                    if let Some(pair) = search.offer(step.to, next, budget)? {
                        pair.prefix = prefixes.extend(prefix, letter)?;
                    }
                }
            }
        }
    }
    Ok(None)
}

/// For each state on the left, those on the right that can answer it move for move. Neither has ε-moves.
pub(super) fn simulation(left: &Automaton, right: &Automaton, budget: &Budget) -> Result<BitRows, Exhausted> {
    budget.spend(left.states().len().saturating_mul(right.states().len()))?;
    let mut rows = BitRows::new(left.states().len(), right.states().len())?;
    // 1. Begin with every pair that finality allows.
    for state in left.states() {
        for other in right.states().filter(|&other| right.is_final(other) || !left.is_final(state)) {
            bits::set(rows.row_mut(state.index()), other.index(), true);
        }
    }
    // 2. Strike out the pairs in which a move has no answer, and look at their predecessors again.
    let backward = left.reversed();
    let mut pending: Vec<State> = left.states().collect();
    let mut is_pending = vec![true; pending.len()];
    while let Some(state) = pending.pop() {
        is_pending[state.index()] = false;
        let answers = |other: State| {
            left.moves_from(state).iter().all(|step| {
                let row = rows.row(step.to.index());
                right.moves_on(other, step.label).iter().any(|reply| bits::contains(row, reply.to.index()))
            })
        };
        let candidates: Vec<usize> = bits::members(rows.row(state.index())).collect();
        budget.spend(rows.width + candidates.len() * (1 + left.moves_from(state).len()))?;
        let failing: Vec<usize> = candidates.into_iter().filter(|&other| !answers(State::at(other))).collect();
        failing.iter().for_each(|&other| bits::set(rows.row_mut(state.index()), other, false));
        if failing.is_empty() {
            continue;
        }
        for step in backward.moves_from(state) {
            pending.extend((!std::mem::replace(&mut is_pending[step.to.index()], true)).then_some(step.to));
        }
    }
    Ok(rows)
}
