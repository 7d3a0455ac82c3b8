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
pub(super) const MAX_WITNESSES: usize = 20;
/// How many forks of one parse are looked at.
const FORKS_PER_FORM: usize = 4;
const FORKS_PER_WORD: usize = 256;
/// Longer forms are not shrunk by parsing, which takes a parse for each of their subtrees.
const MAX_REPARSED_LENGTH: usize = 80;
const STEPS_PER_SHRINK: u64 = 300_000;

/// What an LR parser does next: it shifts within the production, or reduces it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Choice {
    pub production: Production,
    pub shifts: bool,
}

/// The choices at which an LR parser's two runs first differ.
pub(super) type Divergence = [Option<Choice>; 2];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cause {
    parting: Vec<Production>,
    divergence: Divergence,
}

/// How poor a witness is. The fields count in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    word_length: u64,
    form_length: usize,
    nodes: usize,
}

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
        self.best.values().map(|(cost, _)| cost.word_length).min()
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
        // 1. Cut away what the trees share, and let the judge dismiss them.
        let Some(mut trees) = self.admitted_core(trees) else { return false };
        self.explained.insert(self.cause(&trees).divergence);
        // 2. Shrink the first pair of each cause by parsing shorter forms.
        if self.tried.insert(self.cause(&trees)) {
            budget.slice(STEPS_PER_SHRINK, |budget| {
                while let Ok(Some(smaller)) = self.smaller(&trees, budget) {
                    trees = smaller;
                }
            });
        } else if !self.best.contains_key(&self.cause(&trees)) && self.shortest() <= Some(self.cost(&trees).word_length)
        {
            // This kind shrank to another before.
            return true;
        }
        // 3. Keep the cheapest of each cause.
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
        found.sort_by(|(a, (a_cost, _)), (b, (b_cost, _))| (a_cost, &a.parting).cmp(&(b_cost, &b.parting)));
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
            if !whole.iter().all(|tree| lr.actions().admit(self.grammar, &lr.lr0, tree)) {
                return None;
            }
        }
        Some(trees)
    }

    fn smaller(&mut self, trees: &[Tree; 2], budget: &Budget) -> Result<Option<[Tree; 2]>, Exhausted> {
        let cost = self.cost(trees);
        if cost.form_length > MAX_REPARSED_LENGTH {
            return Ok(None);
        }
        budget.spend(cost.form_length * cost.nodes)?;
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
        let word_length = add_lengths(around, self.grammar.shortest().length_of(&grounded));
        Cost { word_length, form_length: form.len(), nodes: trees[0].nodes().len() + trees[1].nodes().len() }
    }

    fn cause(&self, trees: &[Tree; 2]) -> Cause {
        let runs = trees.each_ref().map(|tree| tree.postorder(self.grammar));
        let agreed = runs[0].iter().zip(&runs[1]).take_while(|((left, _), (right, _))| left == right).count();
        let mut divergence = [0, 1].map(|side| match *runs[side].get(agreed)? {
            (Node::Branch(production), _) => Some(Choice { production, shifts: false }),
            (Node::Empty(nonterminal), _) => {
                Some(Choice { production: self.grammar.shortest_production(nonterminal)?, shifts: false })
            }
            (Node::Leaf(_), parent) => match trees[side].nodes()[parent] {
                Node::Branch(production) => Some(Choice { production, shifts: true }),
                _ => None,
            },
        });
        divergence.sort_unstable();
        Cause { parting: witness::parting(trees), divergence }
    }
}
