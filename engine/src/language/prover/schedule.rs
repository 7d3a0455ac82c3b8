//! Which goal a search takes next.
//!
//! A goal's *distance* is the least sum of the costs of moves from the claim down to it. Near and short goals come first.
//! A goal's moves are made in stages, and a stage that finds one makes the later stages dearer.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::goals::{Goals, Inclusion, Status};
use super::regular::Regulars;
use super::samples::Samples;
use super::twins::Twins;
use super::{Moves, costs};
use crate::language::Side;
use crate::language::proof::{Dfa, Pair, Proof, Step};
use crate::{Budget, Exhausted};

/// A search ends at this many goals and moves, which take some hundreds of megabytes.
const MAX_SIZE: usize = 2_000_000;
/// Only so many of the goals above one are tried on it as hypotheses.
const MAX_HYPOTHESES: usize = 24;

/// The kinds of move, in the order in which a goal gets them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Twins,
    Decompose,
    Translate,
    Fold,
    Cases,
    Done,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// Nothing, while no open goal needs it.
    distance: Option<u32>,
    /// The goal before it on the cheapest way.
    parent: Option<usize>,
    stage: Stage,
    /// What the moves of its next stage cost.
    penalty: u32,
    /// Whether decomposing it has led to shorter left forms.
    falls_apart: bool,
}

/// A search for a proof by induction.
pub(super) struct Search<'a> {
    moves: Moves<'a>,
    twins: Twins,
    progress: Vec<Progress>,
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    is_over: bool,
}

/// Where a search that found no proof has got to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::language) struct Stuck {
    pub source: Side,
    pub automata: Vec<Dfa>,
    /// Cases that follow once the goals above them are granted, and one that does not.
    pub proved: Vec<Inclusion>,
    pub open: Inclusion,
}

impl<'a> Search<'a> {
    pub fn new(pair: &'a Pair, source: Side, regulars: Regulars<'a>, budget: &Budget) -> Result<Self, Exhausted> {
        let twins = Twins::by_name(pair, source, budget)?;
        let samples = Samples::new(&pair.grammar, pair.numbers(source.other()));
        let moves = Moves { goals: Goals::new(pair, source, regulars), samples };
        Ok(Self { moves, twins, progress: Vec::new(), queue: BinaryHeap::new(), is_over: false })
    }

    /// Whether more steps would be of no use.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    pub fn is_refuted(&self) -> bool {
        self.moves.goals.goals[0].status == Status::False
    }

    /// Goes on for about so many steps of the budget. The proof has been checked.
    pub fn resume(&mut self, steps: u64, budget: &Budget) -> Option<Proof> {
        let floor = budget.left().saturating_sub(steps);
        while !self.is_over && budget.left() > floor {
            let is_spent = self.round(floor, budget).is_err();
            let goals = &self.moves.goals;
            self.is_over |= is_spent || !goals.is_open(0) || goals.goals.len() + goals.moves.len() > MAX_SIZE;
        }
        super::checked(&self.moves.goals, budget)
    }

    /// Lets the graph grow by a part of its size, and then looks for a proof in it.
    fn round(&mut self, floor: u64, budget: &Budget) -> Result<(), Exhausted> {
        self.measure_distances(budget)?;
        self.is_over = self.queue.is_empty();
        let enough = self.moves.goals.moves.len() * 5 / 4 + 20;
        while self.moves.goals.moves.len() < enough
            && budget.left() > floor
            && let Some(Reverse((priority, goal))) = self.queue.pop()
        {
            if self.priority(goal) == Some(priority) {
                self.advance(goal, budget)?;
            }
        }
        self.moves.goals.settle(budget)
    }

    /// Nothing, if there is no more to do for the goal.
    fn priority(&self, goal: usize) -> Option<u32> {
        let Progress { distance, parent, stage, penalty, .. } = self.progress[goal];
        let size = |goal: usize| {
            let Inclusion { left, right } = &self.moves.goals.claims[goal];
            (left.len() + right.iter().map(Vec::len).max().unwrap_or(0) + 2 * right.len()) as u32
        };
        let size = match stage {
            _ if !self.moves.goals.is_open(goal) => return None,
            Stage::Twins => return Some(0),
            // A long production makes a long goal, which is no harder for that if it falls apart.
            Stage::Decompose => {
                let above = std::iter::successors(parent, |&above| self.progress[above].parent);
                let inherited = above.zip(1..=3).map(|(above, far)| size(above) + far).min();
                size(goal).min(inherited.unwrap_or(u32::MAX))
            }
            Stage::Translate | Stage::Fold | Stage::Cases => size(goal),
            Stage::Done => return None,
        };
        Some(distance? + penalty + costs::PER_FACTOR * size)
    }

    fn enqueue(&mut self, goal: usize) {
        self.queue.extend(self.priority(goal).map(|priority| Reverse((priority, goal))));
    }

    /// Makes the moves of the goal's next stage.
    fn advance(&mut self, goal: usize, budget: &Budget) -> Result<(), Exhausted> {
        let (Progress { stage, penalty, .. }, first_new) = (self.progress[goal], self.moves.goals.moves.len());
        let (next, surcharge) = match stage {
            Stage::Twins => {
                self.twins.add_move(&mut self.moves.goals, goal);
                (Stage::Decompose, costs::after_twins(self.moves.goals.pair.grammar.productions().len()))
            }
            Stage::Decompose if self.moves.decompose(goal, budget)? => (Stage::Translate, costs::AFTER_DECOMPOSING),
            Stage::Decompose => (Stage::Done, 0),
            Stage::Translate => {
                self.moves.translate(goal, budget)?;
                (Stage::Fold, costs::AFTER_TRANSLATING)
            }
            Stage::Fold => {
                let ancestors = std::iter::successors(self.progress[goal].parent, |&above| self.progress[above].parent);
                self.moves.fold_parts(goal, &ancestors.take(MAX_HYPOTHESES).collect::<Vec<_>>(), budget)?;
                (Stage::Cases, costs::AFTER_FOLDING)
            }
            Stage::Cases | Stage::Done => {
                self.moves.split_into_cases(goal, budget)?;
                (Stage::Done, 0)
            }
        };
        self.moves.goals.pay(budget)?;
        self.progress.resize(self.moves.goals.goals.len(), Progress::default());
        let new_moves = first_new..self.moves.goals.moves.len();
        self.progress[goal].stage = next;
        self.progress[goal].penalty += if new_moves.is_empty() { 0 } else { surcharge };
        self.enqueue(goal);
        if stage == Stage::Decompose && new_moves.clone().any(|step| self.moves.goals.shortens(step)) {
            self.mark_fallen_apart(goal);
        }
        for step in new_moves {
            self.moves.goals.moves[step].cost += penalty;
            self.shorten_ways(step).into_iter().for_each(|(_, premise)| self.enqueue(premise));
        }
        Ok(())
    }

    /// Generalising can wait for this goal, and for those from which it came by unfolding the right side.
    fn mark_fallen_apart(&mut self, mut goal: usize) {
        while !std::mem::replace(&mut self.progress[goal].falls_apart, true) {
            self.progress[goal].penalty += costs::AFTER_FALLING_APART;
            self.enqueue(goal);
            let claims = &self.moves.goals.claims;
            let Some(above) = self.progress[goal].parent.filter(|&above| claims[above].left == claims[goal].left)
            else {
                return;
            };
            goal = above;
        }
    }

    /// Returns the premises to which the move is the cheapest way so far, each after its distance.
    fn shorten_ways(&mut self, step: usize) -> Vec<(u32, usize)> {
        let goals = &self.moves.goals;
        let (step, mut nearer) = (&goals.moves[step], Vec::new());
        let (Some(above), true) = (self.progress[step.goal].distance, goals.is_viable(step)) else { return nearer };
        let distance = above + step.cost;
        for &(premise, _) in &step.premises {
            let known = &mut self.progress[premise];
            if goals.is_open(premise) && known.distance.is_none_or(|known| distance < known) {
                (known.distance, known.parent) = (Some(distance), Some(step.goal));
                nearer.push((distance, premise));
            }
        }
        nearer
    }

    /// Dijkstra's algorithm, which leaves out what only proved or false goals needed.
    fn measure_distances(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        self.moves.goals.spread_falsehood();
        self.progress.resize(self.moves.goals.goals.len(), Progress::default());
        self.progress.iter_mut().for_each(|progress| (progress.distance, progress.parent) = (None, None));
        self.progress[0].distance = Some(0);
        self.queue.clear();
        let mut nearest = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((distance, goal))) = nearest.pop() {
            if self.progress[goal].distance == Some(distance) {
                // Twins that have turned out to differ are no reason to wait.
                let goals = &self.moves.goals;
                let has_hope = goals.goals[goal].moves.iter().any(|&step| goals.is_viable(&goals.moves[step]));
                if self.progress[goal].stage == Stage::Decompose && !has_hope {
                    self.progress[goal].penalty = 0;
                }
                self.enqueue(goal);
                budget.spend(4 + 2 * self.moves.goals.goals[goal].moves.len())?;
                for at in 0..self.moves.goals.goals[goal].moves.len() {
                    nearest.extend(self.shorten_ways(self.moves.goals.goals[goal].moves[at]).into_iter().map(Reverse));
                }
            }
        }
        Ok(())
    }

    /// Follows the productions down from the claim to a case that stays open even if the goals above it are granted.
    pub fn stuck(self, budget: &Budget) -> Stuck {
        let mut goals = self.moves.goals;
        let (mut open, mut proved) = (0, Vec::new());
        while goals.claims[open].left.len() == 1 {
            let mut steps = goals.goals[open].moves.iter().map(|&step| &goals.moves[step].step);
            let Some(Step::Cases { cases, .. }) = steps.find(|step| matches!(step, Step::Cases { .. })).cloned() else {
                break;
            };
            goals.goals[open].status = Status::Granted;
            let _ = goals.settle(budget);
            let Some(&next) =
                cases.iter().find(|&&case| matches!(goals.goals[case].status, Status::Open | Status::False))
            else {
                break;
            };
            proved.extend(cases.iter().filter(|&&case| goals.is_proved(case)).map(|&case| goals.claims[case].clone()));
            open = next;
        }
        let automata = goals.regulars.automata.into_iter().collect();
        Stuck { source: goals.source, automata, proved, open: goals.claims[open].clone() }
    }
}
