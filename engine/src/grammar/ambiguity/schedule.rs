//! Gives the searches and the proofs their turns, each round with twice the steps of the last.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::exhaustive::Exhaustive;
use super::findings::{Choice, Findings};
use super::proofs::{self, Proof, Proofs};
use super::sampling::Sampling;
use super::{exact, unify};
use crate::Budget;
use crate::grammar::bits;
use crate::grammar::lookahead::from_slot;
use crate::grammar::lr::{Clash, LrAnalysis};
use crate::grammar::reduced::Reduced;

const FIRST_EFFORT: u64 = 20_000;
/// The least that the search from one conflict is given.
const EFFORT_PER_CONFLICT: u64 = 15_000;

pub(super) struct Schedule<'g> {
    grammar: &'g Reduced,
    pub findings: Findings<'g>,
    pub exhaustive: Exhaustive<'g>,
    sampling: Sampling<'g>,
    conflicts: Option<(&'g LrAnalysis, &'g [Clash])>,
}

impl<'g> Schedule<'g> {
    pub fn new(
        grammar: &'g Reduced,
        judge: Option<&'g LrAnalysis>,
        conflicts: Option<(&'g LrAnalysis, &'g [Clash])>,
    ) -> Self {
        let mut suspects = Vec::new();
        for (lr, clash) in conflicts.iter().flat_map(|&(lr, clashes)| clashes.iter().map(move |clash| (lr, clash))) {
            let next: Vec<_> = bits::members(&clash.lookaheads).filter_map(from_slot).collect();
            // A rival that has read nothing yet would only be predicted there, which says little of where to grow.
            if let Some(rival) = lr.lr0.items.production(clash.rival) {
                if clash.rival_reduces.is_some() {
                    suspects.push((rival, next.clone()));
                } else if lr.lr0.items.dot(clash.rival) > 0 {
                    suspects.push((rival, Vec::new()));
                }
            }
            suspects.push((clash.reducing, next));
        }
        let (findings, sampling) = (Findings::new(grammar, judge), Sampling::new(grammar, suspects));
        Self { grammar, findings, exhaustive: Exhaustive::new(grammar), sampling, conflicts }
    }

    /// Runs until there is a witness, a proof, or no budget.
    pub fn until_decided(&mut self, budget: &Budget) -> Option<Proof> {
        // 1. What can be decided outright: cycles, two derivations of ε, and linear grammars.
        exact::search(self.grammar, &mut self.findings, budget);
        if self.findings.is_empty() {
            let decide = |budget: &Budget| proofs::decide_linear(self.grammar, &mut self.findings, budget);
            if let Ok(Some(proof)) = budget.slice(budget.left() / 4 * 3, decide) {
                return Some(proof);
            }
        }
        // 2. Rounds: from the conflicts, by sampling, by length, and then the proofs.
        let mut proofs = Proofs::new(self.grammar, self.conflicts);
        let mut open = merged(self.conflicts.map_or(&[], |(_, clashes)| clashes));
        let mut effort = FIRST_EFFORT;
        let found = |findings: &Findings| !findings.is_empty();
        while self.findings.is_empty() && budget.left() > 0 {
            self.search_from(&mut open, effort, found, budget);
            let _ = budget.slice(2 * effort, |budget| self.sampling.search(&mut self.findings, found, budget));
            if self.findings.is_empty() {
                let _ = budget.slice(effort / 4, |budget| self.exhaustive.search(&mut self.findings, budget));
            }
            if self.findings.is_empty()
                && let Some(proof) = proofs.attempt(effort / 2, &mut self.findings, budget)
            {
                return Some(proof);
            }
            effort = effort.saturating_mul(2);
        }
        None
    }

    /// Looks for a witness for each conflict that has none yet.
    pub fn find_other_causes(&mut self, effort: u64, budget: &Budget) {
        let mut open = self.conflicts.map_or(Vec::new(), |(_, clashes)| clashes.to_vec());
        self.search_from(&mut open, effort, |findings| findings.is_full(), budget);
        // Every ambiguity starts at a conflict, so when all are accounted for there is nothing left to sample.
        if self.conflicts.is_none() || !open.is_empty() {
            let _ = budget.slice(effort, |budget| {
                self.sampling.search(&mut self.findings, |findings| findings.is_full(), budget)
            });
        }
    }

    /// Leaves in `open` the conflicts whose search has not ended, with those that got no turn first.
    fn search_from(&mut self, open: &mut Vec<Clash>, effort: u64, enough: fn(&Findings) -> bool, budget: &Budget) {
        let Some((lr, _)) = self.conflicts else { return };
        let share = (effort / open.len().max(1) as u64).max(EFFORT_PER_CONFLICT);
        let mut unfinished = Vec::new();
        budget.slice(effort, |budget| {
            for clash in std::mem::take(open) {
                let rival = lr
                    .lr0
                    .items
                    .production(clash.rival)
                    .map(|production| Choice { production, shifts: clash.rival_reduces.is_none() });
                if self.findings.explains([Some(Choice { production: clash.reducing, shifts: false }), rival]) {
                    continue;
                }
                if budget.left() == 0 || enough(&self.findings) {
                    open.push(clash);
                } else if budget.slice(share, |budget| unify::search(lr, &clash, &mut self.findings, budget)).is_err() {
                    unfinished.push(clash);
                }
            }
        });
        open.append(&mut unfinished);
    }
}

/// One conflict for all the shifts that compete with a reduction: for a first witness any of them will do.
fn merged(clashes: &[Clash]) -> Vec<Clash> {
    let mut merged: IndexMap<_, Clash, FxBuildHasher> = IndexMap::default();
    for clash in clashes {
        let all = merged.entry((clash.reducing, clash.rival_reduces)).or_insert_with(|| clash.clone());
        bits::merge(&mut all.lookaheads, &clash.lookaheads);
        all.states.extend(&clash.states);
    }
    for all in merged.values_mut() {
        all.states.sort_unstable();
        all.states.dedup();
    }
    merged.into_values().collect()
}
