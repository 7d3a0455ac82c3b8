//! Collects what the searches find: shrunk, filtered by precedence, and one for each cause.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::grounding::ground;
use super::{shrink, witness};
use crate::grammar::earley::Earley;
use crate::grammar::lr::LrAnalysis;
use crate::grammar::reduced::Reduced;
use crate::grammar::shortest::add_lengths;
use crate::grammar::{Node, Nonterminal, Production, Symbol, Tree};
use crate::{Budget, Exhausted};

/// More than this many at once help nobody.
const MAX_WITNESSES: usize = 20;
/// How many forks of one parse are looked at.
const FORKS_PER_FORM: usize = 4;
const FORKS_PER_WORD: usize = 256;
/// Longer forms are not shrunk by parsing, which takes a parse for each of their subtrees.
const MAX_REPARSED_LENGTH: usize = 80;
const STEPS_PER_SHRINK: u64 = 300_000;

/// The choice at which an LR parser's two runs first differ: for each, a production and whether it shifts in it.
pub(super) type Divergence = [Option<(Production, bool)>; 2];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cause {
    parting: Vec<Production>,
    divergence: Divergence,
}

/// The length of the completed word, then that of the local form, then the size of its trees.
type Cost = (u64, usize, usize);

pub(super) struct Findings<'g> {
    grammar: &'g Reduced,
    /// The parser whose precedence declarations may rule a tree out.
    judge: Option<&'g LrAnalysis>,
    earley: Earley<'g>,
    best: IndexMap<Cause, (Cost, [Tree; 2]), FxBuildHasher>,
    tried: FxHashSet<Cause>,
    explained: FxHashSet<Divergence>,
}

impl<'g> Findings<'g> {
    pub fn new(grammar: &'g Reduced, judge: Option<&'g LrAnalysis>) -> Self {
        let (best, tried, explained) = Default::default();
        Self { grammar, judge, earley: Earley::new(grammar), best, tried, explained }
    }

    pub fn is_empty(&self) -> bool {
        self.best.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.best.len() >= 2 * MAX_WITNESSES
    }

    /// The length of the shortest ambiguous word so far.
    pub fn shortest(&self) -> Option<u64> {
        self.best.values().map(|((length, ..), _)| *length).min()
    }

    pub fn explains(&self, mut divergence: Divergence) -> bool {
        divergence.sort_unstable();
        self.explained.contains(&divergence)
    }

    /// Parses a word that is known to be ambiguous, and looks through its forks for one that is no longer than `length`.
    pub fn offer_word(
        &mut self,
        root: Nonterminal,
        word: &[Symbol],
        length: u64,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        for (at, trees) in self.earley.ambiguities(root, word, FORKS_PER_WORD, budget)?.into_iter().enumerate() {
            if at >= FORKS_PER_FORM && self.shortest().is_some_and(|known| known <= length) {
                break;
            }
            self.offer(trees, budget);
        }
        Ok(())
    }

    /// Parses the form, and takes whatever ambiguities that shows.
    pub fn offer_form(&mut self, root: Nonterminal, form: &[Symbol], budget: &Budget) -> Result<(), Exhausted> {
        for trees in self.earley.ambiguities(root, form, FORKS_PER_FORM, budget)? {
            self.offer(trees, budget);
        }
        Ok(())
    }

    /// Takes two different trees of one form. Returns false if they are no witness after all.
    pub fn offer(&mut self, trees: [Tree; 2], budget: &Budget) -> bool {
        // Running dry here must not lose a witness that is already in hand.
        let _ = budget.spend(100 + 20 * trees[0].nodes().len());
        let Some(mut trees) = self.admitted_core(trees) else { return false };
        self.explained.insert(self.cause(&trees).divergence);
        if self.tried.insert(self.cause(&trees)) {
            budget.slice(STEPS_PER_SHRINK, |budget| {
                while let Ok(Some(smaller)) = self.smaller(&trees, budget) {
                    trees = smaller;
                }
            });
        } else if !self.best.contains_key(&self.cause(&trees)) && self.shortest() <= Some(self.cost(&trees).0) {
            // This kind shrank to another before.
            return true;
        }
        let (cause, cost) = (self.cause(&trees), self.cost(&trees));
        self.explained.insert(cause.divergence);
        if self.best.get(&cause).is_none_or(|(known, _)| cost < *known) {
            self.best.insert(cause, (cost, trees));
        }
        true
    }

    /// Shortest first. Of two that part at the same productions, or at the same choice of a parser, only the first.
    pub fn into_report(self) -> Vec<[Tree; 2]> {
        let mut found: Vec<_> = self.best.into_iter().collect();
        found.sort_by(|a, b| (a.1.0, &a.0.parting).cmp(&(b.1.0, &b.0.parting)));
        let (mut partings, mut divergences) = (FxHashSet::default(), FxHashSet::default());
        found.retain(|(cause, _)| {
            let alike = partings.contains(&cause.parting) || divergences.contains(&cause.divergence);
            !alike && partings.insert(cause.parting.clone()) && divergences.insert(cause.divergence)
        });
        found.into_iter().take(MAX_WITNESSES).map(|(_, (_, trees))| trees).collect()
    }

    fn admitted_core(&self, trees: [Tree; 2]) -> Option<[Tree; 2]> {
        let trees = shrink::core(self.grammar, trees);
        let grounded = ground(self.grammar, &trees)?;
        if let Some(lr) = self.judge {
            let whole = witness::in_context(self.grammar, &grounded).ok()?;
            whole.iter().all(|tree| lr.actions().admit(self.grammar, &lr.lr0, tree)).then_some(())?;
        }
        Some(trees)
    }

    fn smaller(&mut self, trees: &[Tree; 2], budget: &Budget) -> Result<Option<[Tree; 2]>, Exhausted> {
        let cost = self.cost(trees);
        if cost.1 > MAX_REPARSED_LENGTH {
            return Ok(None);
        }
        budget.spend(cost.1 * cost.2)?;
        for form in shrink::shorter_forms(self.grammar, trees) {
            let found = self.earley.ambiguities(self.root(trees), &form, FORKS_PER_FORM, budget)?;
            let mut admitted = found.into_iter().filter_map(|trees| self.admitted_core(trees));
            if let Some(better) = admitted.find(|other| self.cost(other) < cost) {
                return Ok(Some(better));
            }
        }
        Ok(None)
    }

    fn root(&self, trees: &[Tree; 2]) -> Nonterminal {
        trees[0].nodes()[0].symbol(self.grammar).nonterminal().expect("a terminal has one tree")
    }

    fn cost(&self, trees: &[Tree; 2]) -> Cost {
        let form = trees[0].frontier();
        let around = self.grammar.contexts().distance(self.root(trees));
        let grounded = ground(self.grammar, trees).map_or_else(Vec::new, |[tree, _]| tree.frontier());
        let length = add_lengths(around, self.grammar.shortest().length_of(&grounded));
        (length, form.len(), trees[0].nodes().len() + trees[1].nodes().len())
    }

    fn cause(&self, trees: &[Tree; 2]) -> Cause {
        let runs = trees.each_ref().map(|tree| tree.postorder(self.grammar));
        let agreed = runs[0].iter().zip(&runs[1]).take_while(|(left, right)| left.0 == right.0).count();
        let mut divergence = [0, 1].map(|side| match *runs[side].get(agreed)? {
            (Node::Branch(production), _) => Some((production, false)),
            (Node::Empty(nonterminal), _) => Some((self.grammar.shortest_production(nonterminal)?, false)),
            (Node::Leaf(_), parent) => match trees[side].nodes()[parent] {
                Node::Branch(production) => Some((production, true)),
                _ => None,
            },
        });
        divergence.sort_unstable();
        Cause { parting: witness::parting(trees), divergence }
    }
}
