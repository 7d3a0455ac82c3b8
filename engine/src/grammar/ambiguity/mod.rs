//! Ambiguity: a checked witness, a named proof, or "unknown". The one entry point is [`Grammar::ambiguity`].
//!
//! The question is undecidable. So after the cheap proofs, LL(1) and LALR(1), `schedule` gives the searches and the
//! dearer proofs turns at one budget, and the cost is whatever that allows.
//!
//! | part | files |
//! |---|---|
//! | searches | `exact` (cycles and ε), `exhaustive` (every word by length), `sampling` (random forms), `unify` (from a conflict) |
//! | proofs | `proofs` runs LR(1), `noncanonical` (unbounded lookahead) and `overlap`, which uses `approximation` |
//! | evidence | `findings` collects pairs of trees, `shrink` cuts them down, `grounding` keeps them apart, `witness` checks them |
//!
//! A pair of trees is *local* if it starts where the two differ, and *whole* if it starts at the start symbol. Their
//! *parting* is the productions at the local roots, and their *divergence* the first choice on which an LR parser would
//! build them differently; together these are the *cause*. The *judge* is the LALR(1) table after precedence, which
//! dismisses any tree that it could not build.

mod approximation;
mod exact;
mod exhaustive;
mod findings;
mod grounding;
mod noncanonical;
mod overlap;
mod proofs;
mod sampling;
mod schedule;
mod shrink;
mod starts;
mod unify;
mod witness;

pub use proofs::Proof;
use schedule::Schedule;
pub use witness::Witness;

use super::lr::LrAnalysis;
use super::reduced::Reduced;
use super::{Grammar, LrClass};
use crate::Budget;

/// What is spent on shorter words when one witness is wanted soon. It is enough for a textbook grammar.
const QUICK_FOLLOW_UP: u64 = 100_000;
/// In a larger grammar than this those steps seldom get far enough, and would take longer than the witness did.
const TEXTBOOK_SIZE: usize = 120;
const BRIEF_FOLLOW_UP: u64 = QUICK_FOLLOW_UP / 20;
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
    /// Precedence declarations settle every LR conflict, so the parser gives each word at most one tree.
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

/// # Ambiguity
impl Grammar {
    /// Looks for witnesses and proofs within the budget. One grammar and one number of steps give one result.
    pub fn ambiguity(&self, wanted: Wanted, budget: &Budget) -> Ambiguity {
        let bare = |verdict| Ambiguity { verdict, witnesses: Vec::new(), unambiguous_below: 0 };
        // 1. The proofs that need no table.
        if self.starts().count() > 1 || self.declarations.parser.end.is_some() {
            return starts::ambiguity(self, wanted, budget);
        }
        if !self.is_productive(self.start()) {
            return bare(Verdict::Unambiguous(Proof::EmptyLanguage));
        }
        if self.ll1_conflicts().is_ok_and(|conflicts| conflicts.is_empty()) {
            return bare(Verdict::Unambiguous(Proof::Ll1));
        }
        // 2. A large grammar is searched before its table is built.
        let has_precedence = !self.declarations.terminals.is_empty();
        if self.size() > LARGE_GRAMMAR && !has_precedence {
            let early = budget.slice(budget.left() / 4, |budget| search(self, None, wanted, budget));
            if early.verdict != Verdict::Unknown {
                return early;
            }
        }
        // 3. The LALR(1) table is a proof if it has no conflict, and otherwise guides the searches.
        // What precedence rules out depends on the kind of table. Nothing else does.
        let table = |budget: &Budget| match self.lr(budget)? {
            lalr if lalr.uses_precedence() => self.declared_lr(budget),
            lalr => Ok(lalr),
        };
        let lr = budget.slice(budget.left() / 4 * 3, table).ok();
        match lr {
            Some(lr) if lr.conflict_counts() == [0, 0] => {
                let classes = [LrClass::Lr0, LrClass::Slr1, LrClass::Lalr1];
                let is_in = |class| self.lr(budget).and_then(|lalr| lalr.is_in(class, budget));
                let class = classes.into_iter().find(|&class| is_in(class) == Ok(true));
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
    let mut schedule = Schedule::new(grammar, judge, conflicts);

    // 4. Search and prove by turns. After a witness, look for other causes and for shorter words.
    let proof = schedule.until_decided(budget);
    if !schedule.findings.is_empty() && wanted == Wanted::EachCause {
        schedule.find_other_causes(follow_up, budget);
    }
    let Schedule { mut findings, mut exhaustive, .. } = schedule;
    if !findings.is_empty() {
        let quick = if source.size() <= TEXTBOOK_SIZE { QUICK_FOLLOW_UP } else { BRIEF_FOLLOW_UP };
        let effort = if wanted == Wanted::First { follow_up.min(quick) } else { follow_up };
        let _ = budget.slice(effort, |budget| exhaustive.search(&mut findings, budget));
    }

    // 5. Check each witness on the grammar as it was given.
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
