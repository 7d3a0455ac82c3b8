//! Runs the proofs that need a search, a little further each time that it is asked.

use std::fmt;

use super::findings::Findings;
use super::{noncanonical, overlap};
use crate::grammar::lr::{Clash, LrAnalysis};
use crate::grammar::reduced::Reduced;
use crate::grammar::{Form, LrClass};
use crate::{Budget, Exhausted};

/// The deepest stacks that the approximations keep.
const MAX_DEPTH: usize = 12;

/// Why a grammar is unambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// It derives no word.
    EmptyLanguage,
    /// It is LL(1).
    Ll1,
    /// It is in this LR class.
    Lr(LrClass),
    /// It is LR(1) when words are read from right to left.
    ReversedLr1,
    /// It is right- or left-linear, and no two runs of its automaton read one word.
    Linear,
    /// At each LR conflict, what follows rules one action out.
    Lookahead,
    /// The same, when words are read from right to left.
    ReversedLookahead,
    /// No two alternatives share a word, and none splits a word in two ways.
    NoOverlap,
    /// It has several start symbols, and their proofs differ.
    EachStart,
}

impl fmt::Display for Proof {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Proof::EmptyLanguage => "the language is empty",
            Proof::Ll1 => "the grammar is LL(1)",
            Proof::Lr(LrClass::Lr0) => "the grammar is LR(0)",
            Proof::Lr(LrClass::Slr1) => "the grammar is SLR(1)",
            Proof::Lr(LrClass::Lalr1) => "the grammar is LALR(1)",
            Proof::Lr(LrClass::Lr1) => "the grammar is LR(1)",
            Proof::ReversedLr1 => "the reversed grammar is LR(1)",
            Proof::Linear => "the grammar is linear, and no two runs of its automaton read the same word",
            Proof::Lookahead => "more lookahead settles every LR conflict (noncanonical test)",
            Proof::ReversedLookahead => "more lookahead settles every LR conflict of the reversed grammar",
            Proof::NoOverlap => "no two alternatives share a word and none splits a word in two ways (overlap test)",
            Proof::EachStart => "there is a proof for each start symbol",
        })
    }
}

/// How far the tests on one LR automaton have come.
struct LrTests {
    lr1_failed: bool,
    depth: usize,
}

impl LrTests {
    const FRESH: Self = Self { lr1_failed: false, depth: 2 };

    fn run(
        &mut self,
        lr: &LrAnalysis,
        clashes: &[Clash],
        [by_lr1, by_lookahead]: [Proof; 2],
        budget: &Budget,
    ) -> Option<Proof> {
        if !self.lr1_failed {
            match budget.slice(budget.left() / 2, |budget| lr.is_in(LrClass::Lr1, budget)) {
                Ok(true) => return Some(by_lr1),
                result => self.lr1_failed = result.is_ok(),
            }
        }
        while self.depth <= MAX_DEPTH {
            if noncanonical::proves(lr, clashes, self.depth, budget).ok()? {
                return Some(by_lookahead);
            }
            self.depth += 1;
        }
        None
    }
}

pub(super) struct Proofs<'g> {
    grammar: &'g Reduced,
    forward: Option<(&'g LrAnalysis, &'g [Clash])>,
    forward_tests: LrTests,
    backward: Option<(LrAnalysis, Vec<Clash>)>,
    backward_tests: LrTests,
    overlap_depth: usize,
}

impl<'g> Proofs<'g> {
    pub fn new(grammar: &'g Reduced, lr: Option<(&'g LrAnalysis, &'g [Clash])>) -> Self {
        // With precedence the table describes a parser, not the grammar, so its conflicts prove nothing.
        let forward = lr.filter(|(lr, _)| !lr.uses_precedence());
        let (forward_tests, backward_tests) = (LrTests::FRESH, LrTests::FRESH);
        Self { grammar, forward, forward_tests, backward: None, backward_tests, overlap_depth: 1 }
    }

    /// Gives each test `effort` steps. A failed overlap test may leave a witness in `findings`.
    pub fn attempt(&mut self, effort: u64, findings: &mut Findings, budget: &Budget) -> Option<Proof> {
        let forward = |budget: &Budget| {
            let (lr, clashes) = self.forward?;
            self.forward_tests.run(lr, clashes, [Proof::Lr(LrClass::Lr1), Proof::Lookahead], budget)
        };
        (budget.slice(effort, forward))
            .or_else(|| budget.slice(effort, |budget| self.backward(budget)))
            .or_else(|| budget.slice(effort, |budget| self.overlap(findings, budget)))
    }

    fn backward(&mut self, budget: &Budget) -> Option<Proof> {
        if self.backward.is_none() {
            budget.spend(10 * self.grammar.size()).ok()?;
            let lr = LrAnalysis::new(self.grammar.mirrored(), budget).ok()?;
            let clashes = lr.clashes(budget).ok()?;
            self.backward = Some((lr, clashes));
        }
        let (lr, clashes) = self.backward.as_ref()?;
        self.backward_tests.run(lr, clashes, [Proof::ReversedLr1, Proof::ReversedLookahead], budget)
    }

    fn overlap(&mut self, findings: &mut Findings, budget: &Budget) -> Option<Proof> {
        while self.overlap_depth <= MAX_DEPTH && findings.is_empty() {
            let Some((root, form)) = overlap::find(self.grammar, self.overlap_depth, budget).ok()? else {
                return Some(Proof::NoOverlap);
            };
            findings.offer_form(root, &form, budget).ok()?;
            self.overlap_depth += 1;
        }
        None
    }
}

/// Decides a right- or left-linear grammar, on which the overlap test is exact: a proof, or a witness in `findings`.
pub(super) fn decide_linear(
    grammar: &Reduced,
    findings: &mut Findings,
    budget: &Budget,
) -> Result<Option<Proof>, Exhausted> {
    let suspect = if grammar.first_breaking(Form::RightLinear).is_none() {
        overlap::find(grammar, 1, budget)?
    } else if grammar.first_breaking(Form::LeftLinear).is_none() {
        overlap::find(&grammar.mirrored(), 1, budget)?.map(|(root, form)| (root, form.into_iter().rev().collect()))
    } else {
        return Ok(None);
    };
    let Some((root, form)) = suspect else { return Ok(Some(Proof::Linear)) };
    findings.offer_form(root, &form, budget).map(|()| None)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::grammar::{Grammar, GrammarBuilder, Symbol, Wanted};

    fn random_grammar(random: &mut Rng) -> Grammar {
        let mut builder = GrammarBuilder::default();
        let heads = ["S", "A", "B"].map(|name| builder.nonterminal(name));
        let letters = ["a", "b", "c", "a", "b"].map(|name| Symbol::from(builder.terminal(name)));
        let symbols: Vec<Symbol> = letters.into_iter().chain(heads.map(Symbol::from)).collect();
        for at in 0..random.u32(4..9) as usize {
            let length = if random.u32(..12) == 0 { 0 } else { random.u32(1..5) };
            let body: Vec<Symbol> = (0..length).map(|_| symbols[random.u32(..8) as usize]).collect();
            builder.production(heads[at % 3], &body);
        }
        builder.finish(heads[0])
    }

    /// In a whole search a witness usually comes first, and would hide a test that proves too much.
    #[test]
    fn no_test_proves_a_grammar_that_has_a_checked_witness() {
        let mut random = Rng::with_seed(2007);
        let cases = std::env::var("PROPTEST_CASES").map_or(1500, |cases| cases.parse().unwrap());
        let mut ambiguous = 0;
        for _ in 0..cases {
            let source = random_grammar(&mut random);
            let budget = || Budget::steps(300_000);
            if source.ambiguity(Wanted::First, &budget()).witnesses.is_empty() {
                continue;
            }
            ambiguous += 1;
            for grammar in [Reduced::new(&source), Reduced::new(&source).mirrored()] {
                let lr = LrAnalysis::new(grammar, &budget()).unwrap();
                let clashes = lr.clashes(&budget()).unwrap();
                assert_ne!(lr.is_in(LrClass::Lr1, &budget()), Ok(true), "{source:?}");
                for depth in 1..5 {
                    assert_ne!(noncanonical::proves(&lr, &clashes, depth + 1, &budget()), Ok(true), "{source:?}");
                    assert_ne!(overlap::find(&lr.grammar, depth, &budget()), Ok(None), "{source:?}");
                }
            }
        }
        assert!(ambiguous > cases / 10);
    }
}
