//! Which goals have a well-founded proof from the moves found so far.
//!
//! That is a parity game, in which the prover picks a move and an opponent picks one of its premises. The prover wins a
//! play that ends; one with infinitely many `Smaller` descents; and one with finitely many `Folded` but infinitely many
//! `Unfolded` ones. It is solved by nested fixed points, and the order in which goals are won gives their ranks.

use super::goals::{Descent, Goals, Status};
use crate::graph::Lists;
use crate::language::proof::Rank;
use crate::{Budget, Exhausted};

/// What a premise is worth to a move.
enum Premise {
    Granted,
    /// It must have been won earlier.
    Awaited,
    Denied,
}

/// A set of goals, each with a move that wins it, in the order in which they were won.
struct Won {
    has: Vec<bool>,
    moves: Vec<usize>,
}

impl Goals<'_> {
    /// Marks the goals that are proved.
    pub fn settle(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let is_live = |step: &usize| self.is_open(self.moves[*step].goal) && self.is_viable(&self.moves[*step]);
        let mut moves: Vec<usize> = (0..self.moves.len()).filter(is_live).collect();
        loop {
            // The greatest fixed point: assume the goals that have moves, and keep the moves of those that are then won.
            // A cheaper game, which is kinder to the prover, takes most of them away.
            let assumed = self.keep_closed(&mut moves, budget)?;
            let kind = |_, descent| match descent {
                Descent::Smaller | Descent::Unfolded => Premise::Granted,
                Descent::Folded | Descent::Level => Premise::Awaited,
            };
            let mut won = self.attract(&moves, kind, budget)?.has;
            let mut layers = Vec::new();
            if won == assumed {
                won.fill(false);
                while let Some(layer) = self.next_layer(&moves, &won, budget)? {
                    layer.iter().for_each(|&step| won[self.moves[step].goal] = true);
                    layers.push(layer);
                }
            }
            if won != assumed {
                moves.retain(|&step| won[self.moves[step].goal]);
                continue;
            }
            for layer in layers {
                self.outer += 1;
                for (by, inner) in layer.into_iter().zip(0..) {
                    self.goals[self.moves[by].goal].status =
                        Status::Proved { by, rank: Rank { outer: self.outer, inner } };
                }
            }
            return Ok(());
        }
    }

    /// The winning moves of the goals of the next outer rank, if there are any.
    fn next_layer(&self, moves: &[usize], earlier: &[bool], budget: &Budget) -> Result<Option<Vec<usize>>, Exhausted> {
        let mut assumed: Vec<bool> = earlier.iter().map(|is_won| !is_won).collect();
        let mut moves = moves.to_vec();
        loop {
            moves.retain(|&step| assumed[self.moves[step].goal]);
            let kind = |premise: usize, descent| match descent {
                _ if earlier[premise] => Premise::Granted,
                Descent::Smaller => Premise::Granted,
                Descent::Unfolded if assumed[premise] => Premise::Granted,
                Descent::Unfolded | Descent::Folded => Premise::Denied,
                Descent::Level => Premise::Awaited,
            };
            let won = self.attract(&moves, kind, budget)?;
            if won.has == assumed {
                return Ok((!won.moves.is_empty()).then_some(won.moves));
            }
            assumed = won.has;
        }
    }

    /// Drops each move with a premise that is open and has no move left. Returns the goals that still have one.
    fn keep_closed(&self, moves: &mut Vec<usize>, budget: &Budget) -> Result<Vec<bool>, Exhausted> {
        let mut counts = vec![0; self.goals.len()];
        moves.iter().for_each(|&step| counts[self.moves[step].goal] += 1);
        let uses = moves.iter().enumerate().flat_map(|(at, &step)| {
            let open = self.moves[step].premises.iter().filter(|&&(premise, _)| self.is_open(premise));
            open.map(move |&(premise, _)| (premise, at))
        });
        let users = Lists::group(self.goals.len(), uses);
        budget.spend(self.goals.len() / 8 + users.items().len())?;
        let mut is_dropped = vec![false; moves.len()];
        let mut pending: Vec<usize> = (0..counts.len()).filter(|&goal| counts[goal] == 0).collect();
        while let Some(lost) = pending.pop() {
            for &at in &users[lost] {
                if !std::mem::replace(&mut is_dropped[at], true) {
                    let goal = self.moves[moves[at]].goal;
                    counts[goal] -= 1;
                    if counts[goal] == 0 {
                        pending.push(goal);
                    }
                }
            }
        }
        *moves = moves.iter().zip(is_dropped).filter(|(_, is_dropped)| !is_dropped).map(|(&step, _)| step).collect();
        Ok(counts.into_iter().map(|count| count > 0).collect())
    }

    /// The least fixed point: a goal is won by the first move all of whose premises are granted or won.
    fn attract(
        &self,
        moves: &[usize],
        kind: impl Fn(usize, Descent) -> Premise,
        budget: &Budget,
    ) -> Result<Won, Exhausted> {
        budget.spend(self.goals.len() / 16 + moves.len())?;
        let (mut missing, mut awaited) = (vec![0; moves.len()], Vec::new());
        for (at, &step) in moves.iter().enumerate() {
            for &(premise, descent) in self.moves[step].premises.iter().filter(|(premise, _)| self.is_open(*premise)) {
                match kind(premise, descent) {
                    Premise::Granted => continue,
                    Premise::Awaited => awaited.push((premise, at)),
                    Premise::Denied => {}
                }
                missing[at] += 1;
            }
        }
        let users = Lists::group(self.goals.len(), awaited);
        let mut ready: std::collections::VecDeque<usize> = (0..moves.len()).filter(|&at| missing[at] == 0).collect();
        let mut won = Won { has: vec![false; self.goals.len()], moves: Vec::new() };
        while let Some(at) = ready.pop_front() {
            let goal = self.moves[moves[at]].goal;
            if std::mem::replace(&mut won.has[goal], true) {
                continue;
            }
            won.moves.push(moves[at]);
            for &user in &users[goal] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push_back(user);
                }
            }
        }
        Ok(won)
    }
}
