//! Moves that take both sides of a goal apart, and leave goals that are no harder.

use super::goals::{Inclusion, Status};
use super::regular::End;
use super::samples::Hits;
use super::{Moves, costs};
use crate::language::proof::{Factor, Form, Step, replaced};
use crate::{Budget, Exhausted};

/// In a longer right form only the nonterminals at the ends are unfolded.
const MAX_UNFOLDED_ANYWHERE: usize = 4;
/// No goal has more right forms.
const MAX_UNION: usize = 8;

impl End {
    /// The form's so many factors at this end, and its others.
    fn split<T>(self, form: &[T], count: usize) -> (&[T], &[T]) {
        match self {
            End::Front => form.split_at(count),
            End::Back => (&form[form.len() - count..], &form[..form.len() - count]),
        }
    }

    fn place(self, form: &[Factor]) -> Option<usize> {
        let last = form.len().checked_sub(1)?;
        Some(if self == End::Front { 0 } else { last })
    }
}

/// Indices of sets that together are all, taken greedily.
fn cover(sets: &[Hits]) -> Vec<usize> {
    let (mut missing, mut chosen) = (sets.iter().fold(0, |all, set| all | set), Vec::new());
    while let Some(best) = (0..sets.len()).rev().max_by_key(|&at| (sets[at] & missing).count_ones())
        && missing != 0
    {
        missing &= !sets[best];
        chosen.push(best);
    }
    chosen
}

impl Moves<'_> {
    fn fits(&mut self, left: &[Factor], right: &[impl AsRef<[Factor]>], budget: &Budget) -> Result<bool, Exhausted> {
        self.samples.fit(left, right, &self.goals.regulars, budget)
    }

    /// Returns whether generalising may still be of use.
    pub fn decompose(&mut self, goal: usize, budget: &Budget) -> Result<bool, Exhausted> {
        let Inclusion { left, right } = self.goals.claims[goal].clone();
        if !self.fits(&left, &right, budget)? {
            self.goals.goals[goal].status = Status::False;
            return Ok(false);
        }
        if self.cancel_terminals(goal, &left, &right) || self.decide_by_automata(goal, &left, &right, budget) {
            return Ok(false);
        }
        let first_new = self.goals.moves.len();
        if right.len() > 1 {
            self.narrow(goal, &left, &right, budget)?;
        }
        for end in [End::Front, End::Back] {
            self.split(goal, &left, &right, end, budget)?;
        }
        let cost = if self.goals.moves.len() == first_new { 0 } else { costs::UNFOLDING_WHAT_SPLITS };
        self.unfold(goal, &left, &right, cost, budget)?;
        for end in [End::Front, End::Back] {
            self.take_quotient(goal, &left, &right, end, cost + costs::QUOTIENT, budget)?;
        }
        if let [Factor::Nonterminal(_)] = left[..] {
            self.goals.add_cases(goal, 0, 0);
        }
        Ok(true)
    }

    /// A regular right side decides the goal. For a regular left side, the lower bounds of the right may be enough.
    fn decide_by_automata(&mut self, goal: usize, left: &[Factor], right: &[Form], budget: &Budget) -> bool {
        let is_exact = right.iter().flatten().all(|&factor| self.goals.regulars.is_regular(factor));
        if !is_exact && !left.iter().all(|&factor| self.goals.regulars.is_regular(factor)) {
            return false;
        }
        let is_within = budget.slice(budget.left() / 16, |part| match self.goals.regulars.union(right, part)? {
            Some(bound) => self.goals.regulars.is_within(left, bound, part),
            None => Ok(false),
        });
        match is_within {
            Ok(true) => self.goals.add_leaf(goal, Step::Regular),
            Ok(false) if is_exact => self.goals.goals[goal].status = Status::False,
            _ => return false,
        }
        true
    }

    /// Terminals that all the forms have at one end go, which loses nothing.
    fn cancel_terminals(&mut self, goal: usize, left: &[Factor], right: &[Form]) -> bool {
        for end in [End::Front, End::Back] {
            let nth = |form: &[Factor], count: usize| {
                form.get(if end == End::Front { count - 1 } else { form.len().checked_sub(count)? }).copied()
            };
            let is_shared = |&count: &usize| {
                let own = nth(left, count);
                matches!(own, Some(Factor::Terminal(_))) && right.iter().all(|form| nth(form, count) == own)
            };
            if let Some(count) = (1..=left.len()).take_while(is_shared).last() {
                let (shared, rest) = end.split(left, count);
                let rests = right.iter().map(|form| end.split(form, count).1.to_vec()).collect();
                self.add_halves(goal, end, (shared, shared), (rest, rests), 0);
                return true;
            }
        }
        false
    }

    /// Adds the move that proves one inclusion for the part at this end, and another for the rest.
    fn add_halves(
        &mut self,
        goal: usize,
        end: End,
        part: (&[Factor], &[Factor]),
        rest: (&[Factor], Vec<Form>),
        cost: u32,
    ) {
        let part = self.goals.goal(part.0.to_vec(), vec![part.1.to_vec()]);
        let rest = self.goals.goal(rest.0.to_vec(), rest.1);
        self.goals.add_parts(goal, if end == End::Front { vec![part, rest] } else { vec![rest, part] }, cost);
    }

    /// Some of the right forms may be enough.
    fn narrow(&mut self, goal: usize, left: &[Factor], right: &[Form], budget: &Budget) -> Result<(), Exhausted> {
        for forms in self.enough_of(left, right, budget)?.into_iter().filter(|forms| forms.len() < right.len()) {
            let narrower = self.goals.goal(left.to_vec(), forms);
            self.goals.add_parts(goal, vec![narrower], 0);
        }
        Ok(())
    }

    /// Sets of the forms that seem to have every word that the left form shares with them: each one that does alone; or
    /// else few that do together, and all that have any.
    fn enough_of(&mut self, left: &[Factor], forms: &[Form], budget: &Budget) -> Result<Vec<Vec<Form>>, Exhausted> {
        let hits = self.samples.hits(left, forms, &self.goals.regulars, budget)?;
        let all = hits.iter().fold(0, |all, hits| all | hits);
        let mut choices: Vec<Vec<usize>> = (0..forms.len()).filter(|&at| hits[at] == all).map(|at| vec![at]).collect();
        if choices.is_empty() {
            choices = vec![cover(&hits), (0..forms.len()).filter(|&at| hits[at] != 0).collect()];
            choices.dedup_by_key(|chosen| chosen.len());
        }
        choices.retain(|chosen| chosen.len() <= MAX_UNION);
        Ok(choices.into_iter().map(|chosen| chosen.into_iter().map(|at| forms[at].clone()).collect()).collect())
    }

    /// Cuts both sides in two, as near to this end of the right forms as it can be done.
    fn split(
        &mut self,
        goal: usize,
        left: &[Factor],
        right: &[Form],
        end: End,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let Some(first) = right.first() else { return Ok(()) };
        let widest = match (right.len(), end) {
            (1, End::Front) => first.len().saturating_sub(1),
            // The cut after the first factor has been tried from the front.
            (1, End::Back) => first.len().saturating_sub(2),
            _ => first.len(),
        };
        for width in 1..=widest {
            let piece = end.split(first, width).0;
            if right.iter().any(|form| form.len() < width || end.split(form, width).0 != piece) {
                break;
            }
            let rests: Vec<Form> = right.iter().map(|form| end.split(form, width).1.to_vec()).collect();
            let first_new = self.goals.moves.len();
            for count in 0..=left.len() {
                let (part, rest) = end.split(left, count);
                if self.fits(part, &[piece], budget)? && self.fits(rest, &rests, budget)? {
                    self.add_halves(goal, end, (part, piece), (rest, rests.clone()), 0);
                }
            }
            if self.goals.moves.len() > first_new {
                break;
            }
        }
        Ok(())
    }

    /// Puts the bodies of a nonterminal in its place on the right, and keeps those that are needed.
    fn unfold(
        &mut self,
        goal: usize,
        left: &[Factor],
        right: &[Form],
        cost: u32,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        for (which, form) in right.iter().enumerate() {
            for (at, &factor) in form.iter().enumerate() {
                let Factor::Nonterminal(head) = factor else { continue };
                let is_inner = at != 0 && at + 1 != form.len();
                if is_inner && (form.len() > MAX_UNFOLDED_ANYWHERE || right.len() > 1) {
                    continue;
                }
                let mut forms = right.to_vec();
                forms.splice(
                    which..=which,
                    self.goals.regulars.bodies(head).map(|body| replaced(form, at..at + 1, &body)),
                );
                budget.spend(forms.len() * (4 + form.len() / 4))?;
                for forms in self.enough_of(left, &forms, budget)? {
                    let for_union = if forms.len() > right.len() { costs::UNFOLDING_INTO_UNION } else { 0 };
                    let for_context = if form.len() > 1 { costs::UNFOLDING_IN_CONTEXT } else { 0 };
                    let unfolded = self.goals.goal(left.to_vec(), forms);
                    self.goals.add_parts(goal, vec![unfolded], cost + for_union + for_context);
                }
            }
        }
        Ok(())
    }

    /// Where the left form has a terminal at one end and right ones a regular language, takes the terminal out of that.
    fn take_quotient(
        &mut self,
        goal: usize,
        left: &[Factor],
        right: &[Form],
        end: End,
        cost: u32,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let Some(Factor::Terminal(terminal)) = end.place(left).map(|at| left[at]) else { return Ok(()) };
        let mut forms = Vec::new();
        for form in right {
            let Some((at, number)) = end.place(form).and_then(|at| Some((at, self.goals.regulars.exact(form[at])?)))
            else {
                forms.push(form.clone());
                continue;
            };
            forms.extend(
                self.goals.regulars.with_end(number, end, terminal, budget)?.map(|by| replaced(form, at..at + 1, &by)),
            );
            if self.goals.regulars.dfa(number).accepting[0] {
                forms.push(replaced(form, at..at + 1, &[]));
            }
        }
        if forms != right {
            for forms in self.enough_of(left, &forms, budget)? {
                self.goals.add_cut(goal, 0..left.len(), forms, cost);
            }
        }
        Ok(())
    }
}
