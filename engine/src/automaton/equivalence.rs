//! Whether two automata accept the same words, without making either deterministic first.
//!
//! Both searches go breadth first, and skip a pair only for the sake of pairs that are no deeper. So the first word
//! that tells the two apart is a shortest one.

use super::subsets::{EMPTY, Subsets};
use super::words::Prefixes;
use super::{Automaton, Letter, State};
use crate::{Budget, Error};

/// Each letter that either list has, with what it leads to on each side.
fn side_by_side(left: &[(Letter, u32)], right: &[(Letter, u32)], missing: u32) -> Vec<(Letter, [u32; 2])> {
    let (mut lists, mut merged) = ([left, right], Vec::new());
    while let Some(letter) = lists.iter().filter_map(|list| Some(list.first()?.0)).min() {
        let targets = lists.each_mut().map(|list| match list.split_first() {
            Some((&(first, target), rest)) if first == letter => {
                *list = rest;
                target
            }
            _ => missing,
        });
        merged.push((letter, targets));
    }
    merged
}

/// Hopcroft and Karp (1971), for deterministic automata: merge the pairs that must be equal. Almost linear.
pub(super) fn hopcroft_karp(
    left: &Automaton,
    right: &Automaton,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, Error> {
    let both = left.beside(right).finish();
    let dead = both.states().len() as u32;
    let accepts = |state: u32| state != dead && both.is_final(State(state));
    let edges = |state: u32| -> Vec<(Letter, u32)> {
        let moves = if state == dead { &[] } else { both.moves_from(State(state)) };
        moves.iter().filter_map(|step| Some((step.label?, step.to.0))).collect()
    };
    let mut parents: Vec<u32> = (0..=dead).collect();
    let mut prefixes = Prefixes::new();
    let mut queue = std::collections::VecDeque::from([(0, [both.starts()[0].0, both.starts()[1].0])]);
    while let Some((prefix, pair)) = queue.pop_front() {
        budget.spend(4)?;
        // FIND. A pair that is in one class already needs nothing more.
        let [first, second] = pair.map(|mut state| {
            while parents[state as usize] != state {
                parents[state as usize] = parents[parents[state as usize] as usize];
                state = parents[state as usize];
            }
            state
        });
        if first == second {
            continue;
        }
        if accepts(pair[0]) != accepts(pair[1]) {
            return Ok(Some(prefixes.word(prefix)));
        }
        // UNION, after which the successors on each letter must be equal too.
        parents[first.max(second) as usize] = first.min(second);
        for (letter, targets) in side_by_side(&edges(pair[0]), &edges(pair[1]), dead) {
            queue.push_back((prefixes.extend(prefix, letter)?, targets));
        }
    }
    Ok(None)
}

/// Bonchi and Pous (2013): bisimulation up to congruence. A pair of sets is skipped if it is a union of known pairs.
pub(super) fn up_to_congruence(
    left: &Automaton,
    right: &Automaton,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, Error> {
    let both = left.beside(right).finish();
    let (left_starts, right_starts) = both.starts().split_at(left.starts().len());
    let mut subsets = Subsets::new(&both);
    let mut congruence = Congruence::new(both.states().len());
    let (mut prefixes, mut seen) = (Prefixes::new(), rustc_hash::FxHashSet::default());
    let mut level = vec![(0, [subsets.closure_of(left_starts, budget)?, subsets.closure_of(right_starts, budget)?])];
    while !level.is_empty() {
        // 1. A pair whose outputs differ is a counterexample.
        if let Some(&(prefix, _)) = level.iter().find(|(_, pair)| subsets.accepts(pair[0]) != subsets.accepts(pair[1]))
        {
            return Ok(Some(prefixes.word(prefix)));
        }
        // Large sets are often unions of small ones, and never the other way round.
        level.sort_by_key(|(_, pair)| subsets.members(pair[0]).len() + subsets.members(pair[1]).len());
        for (prefix, [first, second]) in std::mem::take(&mut level) {
            // 2. Skip a pair that is in the congruence closure of the relation.
            if congruence.implies(&subsets, first, second, budget)?
                && congruence.implies(&subsets, second, first, budget)?
            {
                continue;
            }
            // 3. Add it to the relation, and its successors to the next level.
            congruence.add(&subsets, first, second);
            congruence.add(&subsets, second, first);
            let of_first = subsets.successors(first, budget)?.to_vec();
            for (letter, pair) in side_by_side(&of_first, subsets.successors(second, budget)?, EMPTY) {
                if seen.insert(pair) {
                    level.push((prefixes.extend(prefix, letter)?, pair));
                }
            }
        }
    }
    Ok(None)
}

/// Rules of the form "a set that has all these states may as well have those".
struct Congruence {
    /// Each rule waits at one state of its premise, so that a rule which cannot fire costs little.
    waiting: Vec<Vec<(u32, u32)>>,
    /// The last question in which each state was derived, and in which it was wanted.
    derived_in: Vec<u32>,
    wanted_in: Vec<u32>,
    question: u32,
}

impl Congruence {
    fn new(states: usize) -> Self {
        Self { waiting: vec![Vec::new(); states], derived_in: vec![0; states], wanted_in: vec![0; states], question: 0 }
    }

    fn add(&mut self, subsets: &Subsets, premise: u32, conclusion: u32) {
        if let Some(&state) = subsets.members(premise).last() {
            self.waiting[state as usize].push((premise, conclusion));
        }
    }

    /// Whether the rules grow the one set until it has all of the other.
    fn implies(&mut self, subsets: &Subsets, given: u32, wanted: u32, budget: &Budget) -> Result<bool, Error> {
        self.question += 1;
        let now = self.question;
        subsets.members(wanted).iter().for_each(|&state| self.wanted_in[state as usize] = now);
        let mut missing = subsets.members(wanted).len();
        let (mut granted, mut fresh) = (vec![given], Vec::new());
        loop {
            for set in granted.drain(..) {
                budget.spend(1 + subsets.members(set).len())?;
                for &state in subsets.members(set) {
                    if std::mem::replace(&mut self.derived_in[state as usize], now) != now {
                        missing -= usize::from(self.wanted_in[state as usize] == now);
                        fresh.push(state);
                    }
                }
            }
            if missing == 0 {
                return Ok(true);
            }
            let Some(state) = fresh.pop() else { return Ok(false) };
            for (premise, conclusion) in std::mem::take(&mut self.waiting[state as usize]) {
                let members = subsets.members(premise);
                let lacking = members.iter().position(|&member| self.derived_in[member as usize] != now);
                budget.spend(2 + lacking.unwrap_or(members.len()))?;
                self.waiting[lacking.map_or(state, |at| members[at]) as usize].push((premise, conclusion));
                granted.extend(lacking.is_none().then_some(conclusion));
            }
        }
    }
}
