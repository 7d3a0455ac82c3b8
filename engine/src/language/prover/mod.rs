//! Searches for a [`Proof`] that one grammar's words are another's. Inclusion is undecidable, so a failure shows nothing.
//!
//! Nothing here has to be trusted: a proof leaves this folder only after its checker has accepted it. The words *form*,
//! *source* and *target* are defined in `proof`.
//!
//! | entry point | proves | cost |
//! |---|---|---|
//! | [`Prover::match_rules`] | that the target can follow each production of the source | linear if the rules are alike, else polynomial |
//! | [`Prover::search`] | inclusions that need lemmas and induction | whatever it is given; it can be resumed |
//!
//! Both fill a graph of `goals`, and ask `induction` whether it holds a well-founded proof. A *move* is one way in which
//! a goal follows from others. Matching takes its moves from `twins` and `covering`. A search takes them from
//! `decomposing` and `generalising`, in the order of `schedule`, and only if their premises pass the tests of `samples`.
//! So nearly every goal is true, and what is sought is a set of them that is closed. What is regular is left to
//! automata, in `regular`.

mod costs;
mod covering;
mod decomposing;
mod generalising;
mod goals;
mod induction;
mod regular;
mod samples;
mod schedule;
mod twins;

pub(super) use regular::Regulars;
pub(super) use schedule::Stuck;

use super::Side;
use super::proof::{Pair, Proof, Rejection};
use crate::{Budget, Exhausted};
use goals::Goals;
use samples::Samples;
use schedule::Search;
use twins::Twins;

/// Two searches take turns of at least this many steps.
const FIRST_TURN: u64 = 200_000;

/// How a proof was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Each production of the source is one of the target, up to names.
    Twins,
    /// Each production of the source can be derived in the target.
    Covering,
    Induction,
}

/// What makes the moves of a search.
struct Moves<'a> {
    goals: Goals<'a>,
    samples: Samples<'a>,
}

/// The attempts on one pair of grammars, in one direction or both.
pub(super) struct Prover<'a> {
    pair: &'a Pair,
    /// The sides whose words are still to be found in the other.
    open: Vec<Side>,
    /// One for each open side, once they have begun.
    searches: Option<Vec<Search<'a>>>,
    /// These have been checked.
    pub proofs: Vec<(Method, Proof)>,
}

impl<'a> Prover<'a> {
    /// `wanted` says of each side whether to prove that its words are the other's.
    pub fn new(pair: &'a Pair, wanted: [bool; 2]) -> Self {
        let open = Side::BOTH.into_iter().filter(|&side| wanted[side as usize]).collect();
        Self { pair, open, searches: None, proofs: Vec::new() }
    }

    /// Looks for proofs that need no lemma but that nonterminals lie within one another.
    pub fn match_rules(&mut self, budget: &Budget) {
        type Fill = fn(&mut Goals, &Budget) -> Result<(), Exhausted>;
        let attempts: [(Method, Fill); 3] = [
            (Method::Twins, |goals, part| Twins::by_name(goals.pair, goals.source, part)?.add_all_moves(goals, part)),
            (Method::Twins, |goals, part| Twins::by_rules(goals.pair, goals.source, part)?.add_all_moves(goals, part)),
            (Method::Covering, covering::add_moves),
        ];
        for (method, fill) in attempts {
            self.open.retain(|&source| {
                let mut goals = Goals::new(self.pair, source, Regulars::new(&self.pair.grammar));
                let filled = budget.slice(budget.left() / 2, |part| fill(&mut goals, part));
                let proof = filled.and_then(|()| goals.settle(budget)).ok().and_then(|()| checked(&goals, budget));
                proof.map(|proof| self.proofs.push((method, proof))).is_none()
            });
        }
    }

    /// Searches for proofs by induction, for about so many steps of the budget. A later call goes on from there.
    pub fn search(&mut self, steps: u64, budget: &Budget) {
        if self.open.is_empty() {
            return;
        }
        let floor = budget.left().saturating_sub(steps);
        let searches = self.searches.get_or_insert_with(|| {
            let mut regulars = Regulars::new(&self.pair.grammar);
            budget.slice(steps / 2, |part| regulars.bound_nonterminals(part));
            self.open
                .iter()
                .filter_map(|&source| Search::new(self.pair, source, regulars.clone(), budget).ok())
                .collect()
        });
        let mut turn = FIRST_TURN;
        while budget.left() > floor && searches.iter().any(|search| !search.is_over()) {
            let share = turn.min((budget.left() - floor).div_ceil(searches.len() as u64));
            searches.retain_mut(|search| {
                let proof = search.resume(share.max(FIRST_TURN / 8), budget);
                proof.map(|proof| self.proofs.push((Method::Induction, proof))).is_none()
            });
            turn = turn.saturating_mul(2);
        }
    }

    /// Whether a search has met a word that refutes its claim, so that looking for words is the better use of time.
    pub fn is_hopeless(&self) -> bool {
        self.searches.iter().flatten().any(Search::is_refuted)
    }

    /// Where each search that found no proof has got to.
    pub fn stuck(self, budget: &Budget) -> Vec<Stuck> {
        self.searches.into_iter().flatten().map(|search| search.stuck(budget)).collect()
    }
}

/// The proof that the graph holds, if it has one and the checker accepts it.
fn checked(goals: &Goals, budget: &Budget) -> Option<Proof> {
    let (lemmas, Goals { pair, source, regulars, .. }) = (goals.lemmas()?, goals);
    let target = pair.numbers(source.other());
    let mut rounds = regulars.rounds.clone();
    rounds.retain(|round| round.bounds.iter().any(|(head, _)| target.contains(&head.index())));
    let proof = Proof { source: *source, automata: regulars.automata.iter().cloned().collect(), rounds, lemmas };
    let verdict = proof.check(pair, budget);
    debug_assert_ne!(verdict, Err(Rejection::Flawed), "{proof:?}");
    verdict.is_ok().then_some(proof)
}
