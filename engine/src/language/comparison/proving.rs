//! The part of a comparison that looks for proofs between two grammars.

use std::sync::Arc;

use super::Inquiry;
use crate::grammar::Grammar;
use crate::language::explanation::Part;
use crate::language::proof::{self, Pair};
use crate::language::prover::{Method, Prover};
use crate::language::{Language, Side};
use crate::{Budget, Transformation};

const IDENTICAL: &str = "the useful rules are identical, up to names";

impl Inquiry<'_> {
    /// Most proofs that can be found at all are found at once, and so are most words. So a short search for a proof
    /// comes first, then one for words, and then the long one for a proof.
    pub(super) fn prove(&mut self, grammars: [&Grammar; 2], budget: &Budget) {
        let is_part = [0, 1].map(|side| {
            self.open[side] && proof::has_every_production(grammars[1 - side], grammars[side], budget) == Ok(true)
        });
        let method = if is_part == [true; 2] { IDENTICAL } else { "each production of the one is one of the other" };
        (0..2).filter(|&side| is_part[side]).for_each(|side| self.decided(side, method));
        if !self.is_undecided() || budget.spend(4 * (grammars[0].size() + grammars[1].size())).is_err() {
            return;
        }
        let pair = Arc::new(Pair::new(grammars[0], grammars[1]));
        let converted =
            Side::BOTH.into_iter().filter(|&side| !matches!(self.sides[side as usize], Language::Grammar(_)));
        self.explanation.parts.extend(converted.map(Part::Converted));
        let mut prover = Prover::new(&pair, self.open);
        budget.slice(budget.left() / 3, |part| prover.match_rules(part));
        prover.search(budget.left() / 8, budget);
        self.accept(&mut prover, &pair);
        if self.is_undecided() && !prover.is_hopeless() {
            budget.slice(budget.left() / 4, |part| self.match_normal_forms(grammars, part));
            self.list(budget.left() / 6, budget);
            budget.slice(budget.left() / 4, |part| self.sample(grammars, part));
        }
        if self.is_undecided() && !prover.is_hopeless() {
            prover.search(budget.left() / 8 * 7, budget);
            self.accept(&mut prover, &pair);
        }
        if self.is_undecided() {
            let stuck = budget.slice(budget.left() / 2, |part| prover.stuck(part));
            let open = stuck.into_iter().filter(|stuck| self.open[stuck.source as usize]);
            self.explanation.parts.extend(open.map(|stuck| Part::Stuck(pair.clone(), stuck)));
        }
    }

    /// Takes over the prover's proofs.
    fn accept(&mut self, prover: &mut Prover, pair: &Arc<Pair>) {
        let are_identical = matches!(prover.proofs[..], [(Method::Twins, _), (Method::Twins, _)]);
        let is_inductive = prover.proofs.iter().any(|(method, _)| *method == Method::Induction);
        for (_, proof) in prover.proofs.drain(..) {
            let phrase = match (are_identical, is_inductive) {
                (true, _) => IDENTICAL,
                (_, true) => "an induction over the words and their parse trees",
                _ => "each production of the one can be derived in the other",
            };
            let side = proof.source as usize;
            if self.open[side] {
                self.explanation.parts.push(Part::Proved(pair.clone(), proof));
            }
            self.proved(side, phrase);
        }
    }

    /// Matching is cheap enough for large grammars, and the normal form takes away many differences between them.
    fn match_normal_forms(&mut self, grammars: [&Grammar; 2], budget: &Budget) {
        let normal =
            |side: &Grammar| Some(side.useful_part().transformed(Transformation::Cnf, budget).ok()?.snapshot());
        let [Some(left), Some(right)] = grammars.map(normal) else { return };
        let pair = Arc::new(Pair::new(&left, &right));
        let mut prover = Prover::new(&pair, self.open);
        prover.match_rules(budget);
        for (_, proof) in prover.proofs {
            let side = proof.source as usize;
            let remark = Part::Remark("The next claims are about both grammars in Chomsky normal form.".into());
            self.explanation.parts.extend([remark, Part::Proved(pair.clone(), proof)]);
            self.proved(side, "in Chomsky normal form, each production of the one can be derived in the other");
        }
    }
}
