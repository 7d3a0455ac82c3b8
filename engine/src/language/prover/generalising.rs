//! Moves that rewrite a goal's left form, so as to meet a goal that is already there and close an induction.
//!
//! To *fold* is to put something larger in place of a part. To *peel* is to split a regular language by the terminal at
//! one end. A *holder* of a form is a nonterminal of the target that seems to have all its words.

use std::ops::Range;

use super::goals::Inclusion;
use super::regular::End;
use super::{Moves, costs};
use crate::language::proof::{Factor, Form, replaced};
use crate::{Budget, Exhausted};

/// No longer part is folded.
const MAX_FOLDED: usize = 10;

impl Moves<'_> {
    /// Puts a nonterminal of the target in place of the first one of the source for which that seems to do no harm.
    pub fn translate(&mut self, goal: usize, budget: &Budget) -> Result<(), Exhausted> {
        let (left, first_new) = (self.goals.claims[goal].left.clone(), self.goals.moves.len());
        for at in 0..left.len() {
            if left.len() > 1
                && self.goals.moves.len() == first_new
                && self.goals.pair.owns(self.goals.source, left[at])
            {
                self.fold_into_holders(goal, at..at + 1, 0, budget)?;
            }
        }
        Ok(())
    }

    /// Folds each part that it can into a nonterminal of the target, or by an ancestor.
    ///
    /// The ancestors are the goals on the way from the claim, which are the likeliest hypotheses of an induction.
    pub fn fold_parts(&mut self, goal: usize, ancestors: &[usize], budget: &Budget) -> Result<(), Exhausted> {
        let left = self.goals.claims[goal].left.clone();
        for &ancestor in ancestors {
            budget.spend(1 + left.len() / 4)?;
            let hypothesis = &self.goals.claims[ancestor];
            let width = hypothesis.left.len();
            let places: Vec<usize> =
                (0..left.len()).filter(|&at| width > 0 && left[at..].starts_with(&hypothesis.left)).collect();
            for at in places {
                let into = self.goals.claims[ancestor].right.clone();
                if self.may_fold(goal, at..at + width, &into, budget)? {
                    self.goals.add_cut(goal, at..at + width, into, 0);
                }
            }
        }
        for from in 0..left.len() {
            for to in from + 1..=left.len().min(from + MAX_FOLDED) {
                if matches!(left[from..to], [Factor::Terminal(_)]) {
                    continue;
                }
                self.fold_into_holders(goal, from..to, costs::FOLDING, budget)?;
            }
        }
        Ok(())
    }

    /// Splits each nonterminal by its productions, and each regular language by the terminal at either end.
    pub fn split_into_cases(&mut self, goal: usize, budget: &Budget) -> Result<(), Exhausted> {
        let left = self.goals.claims[goal].left.clone();
        for (at, &factor) in left.iter().enumerate() {
            if matches!(factor, Factor::Nonterminal(_)) && left.len() > 1 {
                self.goals.add_cases(goal, at, 0);
                self.goals.pay(budget)?;
            }
            let Some(number) = self.goals.regulars.exact(factor) else { continue };
            for end in [End::Front, End::Back] {
                let forms = self.goals.regulars.peel(number, end, budget)?;
                self.goals.add_cut(goal, at..at + 1, forms, costs::PEELING);
                self.goals.pay(budget)?;
            }
        }
        self.merge_regular_runs(goal, &left, budget)
    }

    /// Often many nonterminals will do, and lemmas about all their combinations would swamp the search. So it prefers one
    /// of the widest and one of the narrowest.
    fn fold_into_holders(
        &mut self,
        goal: usize,
        part: Range<usize>,
        cost: u32,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let mut folds = Vec::new();
        for holder in self.samples.holders(&self.goals.claims[goal].left[part.clone()], &self.goals.regulars, budget)? {
            if self.may_fold(goal, part.clone(), &holder, budget)? {
                // The more nonterminals hold it in turn, the narrower it is.
                let narrowness = self.samples.holders(&holder.concat(), &self.goals.regulars, budget)?.len();
                folds.push((narrowness, holder));
            }
        }
        folds.sort_by_key(|&(narrowness, _)| narrowness);
        let narrowest = folds.iter().position(|(own, _)| folds.last().is_some_and(|(most, _)| own == most));
        for (at, (_, holder)) in folds.into_iter().enumerate() {
            let is_preferred = at == 0 || Some(at) == narrowest;
            self.goals.add_cut(
                goal,
                part.clone(),
                holder,
                if is_preferred { cost } else { cost + costs::ANOTHER_HOLDER },
            );
        }
        Ok(())
    }

    /// Whether larger forms in place of a part of the left one make new goals, which still seem to hold.
    fn may_fold(&mut self, goal: usize, part: Range<usize>, into: &[Form], budget: &Budget) -> Result<bool, Exhausted> {
        let Inclusion { left, right } = &self.goals.claims[goal];
        if into.iter().any(|form| *form == left[part.clone()]) || part.len() == left.len() && into == right {
            return Ok(false);
        }
        for form in into {
            if !self.samples.fit(&replaced(left, part.clone(), form), right, &self.goals.regulars, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Makes one regular language of regular factors in a row, so that it can be peeled at either end.
    fn merge_regular_runs(&mut self, goal: usize, left: &[Factor], budget: &Budget) -> Result<(), Exhausted> {
        let is_regular: Vec<bool> = left.iter().map(|&factor| self.goals.regulars.is_regular(factor)).collect();
        let mut to = 0;
        for run in is_regular.chunk_by(|&one, &next| one && next) {
            let part = to..to + run.len();
            to = part.end;
            let factors = left[part.clone()].to_vec();
            if run.len() > 1
                && factors.iter().any(|factor| !matches!(factor, Factor::Terminal(_)))
                && let Ok(Some(number)) =
                    budget.slice(budget.left() / 16, |part| self.goals.regulars.union(&[factors], part))
            {
                self.goals.add_cut(goal, part, vec![self.goals.regulars.form(number)], costs::MERGING);
            }
        }
        Ok(())
    }
}
