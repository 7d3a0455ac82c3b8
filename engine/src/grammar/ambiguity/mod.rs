//! Ambiguity: a checked witness, a named proof, or "unknown".
//!
//! The question is undecidable, so searches and proofs take turns, each round with twice the steps of the last.

mod approximation;
mod exact;
mod exhaustive;
mod findings;
mod grounding;
mod noncanonical;
mod overlap;
mod proofs;
mod sampling;
mod shrink;
mod unify;
mod witness;

use exhaustive::Exhaustive;
use findings::Findings;
pub use proofs::Proof;
use proofs::Proofs;
use sampling::Sampling;
pub use witness::Witness;

use super::lr::{Clash, LrAnalysis};
use super::reduced::Reduced;
use super::{Grammar, LrClass};
use crate::Budget;

const FIRST_EFFORT: u64 = 20_000;
/// The least that the search from one conflict is given.
const EFFORT_PER_CONFLICT: u64 = 10_000;
/// Once there is a witness, this share of the budget goes to each of: other conflicts, samples and shorter words.
const FOLLOW_UP_SHARE: u64 = 40;
/// LR automata of larger grammars rarely fit a budget, so those grammars are sampled first.
const LARGE_GRAMMAR: usize = 50_000;

/// The answer to "is it ambiguous?".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// There is a witness.
    Ambiguous,
    /// There is a proof.
    Unambiguous(Proof),
    /// Precedence declarations settle every LALR(1) conflict, so the parser gives each word at most one tree.
    Settled,
    /// The budget ended first.
    Unknown,
}

/// How many witnesses to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// One, as soon as possible.
    First,
    /// One for each cause.
    EachCause,
}

/// A verdict with its evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The verdict.
    pub verdict: Verdict,
    /// One for each cause found, shortest word first; at most 20.
    pub witnesses: Vec<Witness>,
    /// No word with fewer terminals than this has two trees. If the first witness has so many, it is a shortest one.
    pub unambiguous_below: u64,
}

impl Grammar {
    /// Looks for witnesses and proofs within the budget. One grammar and one number of steps give one result.
    pub fn ambiguity(&self, wanted: Wanted, budget: &Budget) -> Ambiguity {
        let bare = |verdict| Ambiguity { verdict, witnesses: Vec::new(), unambiguous_below: 0 };
        if !self.is_productive(self.start()) {
            return bare(Verdict::Unambiguous(Proof::EmptyLanguage));
        }
        if self.ll1_conflicts().is_ok_and(|conflicts| conflicts.is_empty()) {
            return bare(Verdict::Unambiguous(Proof::Ll1));
        }
        let has_precedence = !self.declarations.terminals.is_empty();
        if self.size() > LARGE_GRAMMAR && !has_precedence {
            let early = budget.slice(budget.left() / 4, |budget| search(self, None, wanted, budget));
            if early.verdict != Verdict::Unknown {
                return early;
            }
        }
        let lr = budget.slice(budget.left() / 4 * 3, |budget| self.lr(budget)).ok();
        match lr {
            Some(lr) if lr.conflict_counts() == [0, 0] => {
                let classes = [LrClass::Lr0, LrClass::Slr1, LrClass::Lalr1];
                let class = classes.into_iter().find(|&class| lr.is_in(class, budget) == Ok(true));
                bare(class.map_or(Verdict::Settled, |class| Verdict::Unambiguous(Proof::Lr(class))))
            }
            // Without the table there is no telling which witnesses the declarations settle.
            None if has_precedence => bare(Verdict::Unknown),
            _ => search(self, lr, wanted, budget),
        }
    }
}

fn search(source: &Grammar, lr: Option<&LrAnalysis>, wanted: Wanted, budget: &Budget) -> Ambiguity {
    let own_grammar;
    let grammar = match lr {
        Some(lr) => &lr.grammar,
        None => {
            own_grammar = Reduced::new(source);
            &own_grammar
        }
    };
    let follow_up = budget.left() / FOLLOW_UP_SHARE;
    let clashes = lr.and_then(|lr| budget.slice(budget.left() / 4, |budget| lr.clashes(budget)).ok());
    let conflicts = lr.zip(clashes.as_deref());
    let judge = lr.filter(|lr| lr.uses_precedence());
    let mut searches = Searches::new(grammar, judge, conflicts);

    let proof = searches.until_decided(Proofs::new(grammar, conflicts), budget);
    if !searches.findings.is_empty() && wanted == Wanted::EachCause {
        searches.find_other_causes(follow_up, budget);
    }
    let Searches { mut findings, mut exhaustive, .. } = searches;
    if !findings.is_empty() {
        let effort = if wanted == Wanted::First { follow_up.min(5 * FIRST_EFFORT) } else { follow_up };
        let _ = budget.slice(effort, |budget| exhaustive.search(&mut findings, budget));
    }

    // Where precedence dismisses trees, "has two trees" means something that the exhaustive search does not measure.
    let tried = if judge.is_some() || proof.is_some() { 0 } else { exhaustive.unambiguous_below() };
    let unambiguous_below = findings.shortest().map_or(tried, |shortest| shortest.min(tried));
    let in_source = |trees: [_; 2]| Witness::checked(source, trees.map(|tree| grammar.source_tree(&tree)));
    let limit = if wanted == Wanted::First { 1 } else { usize::MAX };
    let witnesses: Vec<Witness> = findings.into_report().into_iter().filter_map(in_source).take(limit).collect();
    let otherwise = proof.map_or(Verdict::Unknown, Verdict::Unambiguous);
    Ambiguity {
        verdict: if witnesses.is_empty() { otherwise } else { Verdict::Ambiguous },
        witnesses,
        unambiguous_below,
    }
}

struct Searches<'g> {
    grammar: &'g Reduced,
    findings: Findings<'g>,
    exhaustive: Exhaustive<'g>,
    sampling: Sampling<'g>,
    conflicts: Option<(&'g LrAnalysis, &'g [Clash])>,
    /// The conflicts whose search has not ended.
    open: Vec<&'g Clash>,
}

impl<'g> Searches<'g> {
    fn new(
        grammar: &'g Reduced,
        judge: Option<&'g LrAnalysis>,
        conflicts: Option<(&'g LrAnalysis, &'g [Clash])>,
    ) -> Self {
        let open: Vec<&Clash> = conflicts.iter().flat_map(|(_, clashes)| *clashes).collect();
        let rival = |clash: &Clash| conflicts.and_then(|(lr, _)| lr.lr0.items.production(clash.rival));
        let suspects = open.iter().flat_map(|clash| [Some(clash.reducing), rival(clash)]).flatten().collect();
        let (findings, sampling) = (Findings::new(grammar, judge), Sampling::new(grammar, suspects));
        Self { grammar, findings, exhaustive: Exhaustive::new(grammar), sampling, conflicts, open }
    }

    /// Runs until there is a witness, a proof, or no budget.
    fn until_decided(&mut self, mut proofs: Proofs<'g>, budget: &Budget) -> Option<Proof> {
        exact::search(self.grammar, &mut self.findings, budget);
        if self.findings.is_empty() {
            let decide = |budget: &Budget| proofs::decide_linear(self.grammar, &mut self.findings, budget);
            if let Ok(Some(proof)) = budget.slice(budget.left() / 4 * 3, decide) {
                return Some(proof);
            }
        }
        let mut effort = FIRST_EFFORT;
        let found = |findings: &Findings| !findings.is_empty();
        while self.findings.is_empty() && budget.left() > 0 {
            self.search_from_conflicts(2 * effort, found, budget);
            let _ = budget.slice(effort, |budget| self.sampling.search(&mut self.findings, found, budget));
            if self.findings.is_empty() {
                let _ = budget.slice(effort / 2, |budget| self.exhaustive.search(&mut self.findings, budget));
            }
            if self.findings.is_empty()
                && let Some(proof) = proofs.attempt(effort, &mut self.findings, budget)
            {
                return Some(proof);
            }
            effort = effort.saturating_mul(2);
        }
        None
    }

    fn find_other_causes(&mut self, effort: u64, budget: &Budget) {
        self.search_from_conflicts(effort, |findings| findings.is_full(), budget);
        // Every ambiguity starts at a conflict, so when all are accounted for there is nothing left to sample.
        if self.conflicts.is_none() || !self.open.is_empty() {
            let _ = budget.slice(effort, |budget| {
                self.sampling.search(&mut self.findings, |findings| findings.is_full(), budget)
            });
        }
    }

    fn search_from_conflicts(&mut self, effort: u64, enough: fn(&Findings) -> bool, budget: &Budget) {
        let Some((lr, _)) = self.conflicts else { return };
        let share = (effort / self.open.len().max(1) as u64).max(EFFORT_PER_CONFLICT);
        let (mut untried, mut unfinished) = (Vec::new(), Vec::new());
        budget.slice(effort, |budget| {
            for clash in std::mem::take(&mut self.open) {
                let rival = lr.lr0.items.production(clash.rival).map(|rival| (rival, clash.rival_reduces.is_none()));
                if self.findings.explains([Some((clash.reducing, false)), rival]) {
                    continue;
                }
                if budget.left() == 0 || enough(&self.findings) {
                    untried.push(clash);
                } else if budget.slice(share, |budget| unify::search(lr, clash, &mut self.findings, budget)).is_err() {
                    unfinished.push(clash);
                }
            }
        });
        self.open = [untried, unfinished].concat();
    }
}
