//! The graph of a search: goals, and for each the moves that would prove it from other goals.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::regular::Regulars;
use crate::language::Side;
use crate::language::proof::{Factor, Form, Lemma, Pair, Rank, Step, form_of, replaced};
use crate::{Budget, Exhausted};

/// What a goal claims: `left ⊆ right₁ | … | rightₙ`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::language) struct Inclusion {
    pub left: Form,
    pub right: Vec<Form>,
}

/// How a counterexample changes on its way to a premise, in the measures that `proof` lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Descent {
    /// The word or the source's trees get smaller.
    Smaller,
    /// The target's trees may grow.
    Folded,
    /// The target's trees get smaller.
    Unfolded,
    /// Nothing grows.
    Level,
}

pub(super) struct Move {
    pub goal: usize,
    pub step: Step,
    pub premises: Vec<(usize, Descent)>,
    /// How unpromising it is.
    pub cost: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Status {
    #[default]
    Open,
    /// A word refutes it.
    False,
    /// It is taken for true, to see what else is missing. No proof can be read off the graph after that.
    Granted,
    Proved {
        by: usize,
        rank: Rank,
    },
}

#[derive(Default)]
pub(super) struct Goal {
    pub status: Status,
    pub moves: Vec<usize>,
}

/// The first goal is the claim.
pub(super) struct Goals<'a> {
    pub pair: &'a Pair,
    pub source: Side,
    pub regulars: Regulars<'a>,
    pub claims: IndexSet<Inclusion, FxBuildHasher>,
    pub goals: Vec<Goal>,
    pub moves: Vec<Move>,
    /// The highest outer rank so far.
    pub outer: u32,
    /// The steps of work that have not been charged to a budget yet.
    unpaid: usize,
}

impl<'a> Goals<'a> {
    pub fn new(pair: &'a Pair, source: Side, regulars: Regulars<'a>) -> Self {
        let (claims, goals, moves) = Default::default();
        let mut this = Self { pair, source, regulars, claims, goals, moves, outer: 0, unpaid: 0 };
        let [left, right] = [source, source.other()].map(|side| vec![Factor::Nonterminal(pair.start(side))]);
        this.goal(left, vec![right]);
        this
    }

    pub fn pay(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        budget.spend(8 + std::mem::take(&mut self.unpaid))
    }

    /// The number of the goal, which is added if it is new.
    pub fn goal(&mut self, left: Form, mut right: Vec<Form>) -> usize {
        right.sort_unstable();
        right.dedup();
        self.unpaid += 10 + left.len() / 2 + right.iter().map(|form| 2 + form.len() / 2).sum::<usize>();
        let (goal, is_new) = self.claims.insert_full(Inclusion { left, right });
        if is_new {
            self.goals.push(Goal::default());
            let Inclusion { left, right } = &self.claims[goal];
            let has_empty_word = |form: &Form| form.iter().all(|&factor| self.is_nullable(factor));
            if right.contains(left) {
                self.add_leaf(goal, Step::Same);
            } else if left.is_empty() && right.iter().any(has_empty_word) {
                self.add_leaf(goal, Step::Empty);
            }
        }
        goal
    }

    fn is_nullable(&self, factor: Factor) -> bool {
        match factor {
            Factor::Terminal(_) => false,
            Factor::Nonterminal(head) => self.pair.grammar.is_nullable(head),
            Factor::Regular(number) => self.regulars.dfa(number).accepting[0],
        }
    }

    fn add(&mut self, goal: usize, step: Step, premises: Vec<(usize, Descent)>, cost: u32) {
        self.unpaid += 10 + premises.len();
        let own = &mut self.goals[goal];
        if premises.is_empty() && own.status == Status::Open {
            own.status = Status::Proved { by: self.moves.len(), rank: Rank::default() };
        }
        own.moves.push(self.moves.len());
        self.moves.push(Move { goal, step, premises, cost });
    }

    pub fn add_leaf(&mut self, goal: usize, step: Step) {
        self.add(goal, step, Vec::new(), 0);
    }

    /// The premise about a part of the goal's left form.
    fn about_part(&self, goal: usize, part: Range<usize>, premise: usize) -> (usize, Descent) {
        let left = &self.claims[goal].left;
        let mut others = left[..part.start].iter().chain(&left[part.end..]);
        let is_shorter = others.any(|&factor| !self.is_nullable(factor));
        (premise, if is_shorter { Descent::Smaller } else { Descent::Level })
    }

    pub fn add_parts(&mut self, goal: usize, parts: Vec<usize>, cost: u32) {
        let (mut premises, mut done) = (Vec::new(), 0);
        for &part in &parts {
            let end = done + self.claims[part].left.len();
            premises.push(self.about_part(goal, done..end, part));
            done = end;
        }
        self.add(goal, Step::Parts(parts), premises, cost);
    }

    /// The goal with this form in place of a part of its left one.
    fn case(&mut self, goal: usize, part: Range<usize>, form: &[Factor]) -> usize {
        let Inclusion { left, right } = &self.claims[goal];
        self.goal(replaced(left, part, form), right.clone())
    }

    /// Splits the nonterminal at this place into its productions, and returns the cases.
    pub fn add_cases(&mut self, goal: usize, at: usize, cost: u32) -> Vec<usize> {
        let (grammar, factor) = (&self.pair.grammar, self.claims[goal].left[at]);
        let Factor::Nonterminal(head) = factor else { return Vec::new() };
        let bodies = grammar.rule(head).iter().map(|&production| grammar.body(production));
        let bodies = bodies.filter(|body| body.iter().all(|&symbol| grammar.is_productive(symbol)));
        let cases: Vec<usize> = bodies.map(|body| self.case(goal, at..at + 1, &form_of(body))).collect();
        let descent = if self.pair.owns(self.source, factor) { Descent::Smaller } else { Descent::Unfolded };
        let premises = cases.iter().map(|&case| (case, descent)).collect();
        self.add(goal, Step::Cases { at, cases: cases.clone() }, premises, cost);
        cases
    }

    /// Shows that a part of the left form lies within these forms, and goes on with each in its place.
    pub fn add_cut(&mut self, goal: usize, part: Range<usize>, into: Vec<Form>, cost: u32) {
        let by = self.goal(self.claims[goal].left[part.clone()].to_vec(), into);
        let (mut cases, mut premises) = (Vec::new(), vec![self.about_part(goal, part.clone(), by)]);
        for form in self.claims[by].right.clone() {
            let case = self.case(goal, part.clone(), &form);
            let brings_trees = form.iter().any(|factor| matches!(factor, Factor::Nonterminal(_)));
            premises.push((case, if brings_trees { Descent::Folded } else { Descent::Level }));
            cases.push(case);
        }
        self.add(goal, Step::Cut { part, by, cases }, premises, cost);
    }

    /// A goal with a false case is false.
    pub fn spread_falsehood(&mut self) {
        for step in self.moves.iter().rev().filter(|step| matches!(step.step, Step::Cases { .. })) {
            if !self.is_viable(step) {
                self.goals[step.goal].status = Status::False;
            }
        }
    }

    pub fn is_open(&self, goal: usize) -> bool {
        self.goals[goal].status == Status::Open
    }

    pub fn is_proved(&self, goal: usize) -> bool {
        matches!(self.goals[goal].status, Status::Proved { .. })
    }

    /// Whether the move leaves only premises that are proved or have shorter left forms.
    pub fn shortens(&self, step: usize) -> bool {
        let Move { goal, premises, .. } = &self.moves[step];
        premises.iter().all(|&(premise, _)| {
            self.is_proved(premise) || self.claims[premise].left.len() < self.claims[*goal].left.len()
        })
    }

    /// Whether none of its premises is known to be false.
    pub fn is_viable(&self, step: &Move) -> bool {
        step.premises.iter().all(|&(premise, _)| self.goals[premise].status != Status::False)
    }

    /// The goals that the claim's proof uses, if it has one.
    pub fn lemmas(&self) -> Option<Vec<Lemma>> {
        let mut used: IndexSet<usize, FxBuildHasher> = IndexSet::from_iter([0]);
        let mut lemmas = Vec::new();
        while let Some(&goal) = used.get_index(lemmas.len()) {
            let Status::Proved { by, rank } = self.goals[goal].status else { return None };
            let mut step = self.moves[by].step.clone();
            let (first, others) = match &mut step {
                Step::Same | Step::Empty | Step::Regular => (None, &mut [][..]),
                Step::Parts(others) | Step::Cases { cases: others, .. } => (None, &mut others[..]),
                Step::Cut { by, cases, .. } => (Some(by), &mut cases[..]),
            };
            first.into_iter().chain(others).for_each(|premise| *premise = used.insert_full(*premise).0);
            let Inclusion { left, right } = self.claims[goal].clone();
            lemmas.push(Lemma { left, right, step, rank });
        }
        Some(lemmas)
    }
}
