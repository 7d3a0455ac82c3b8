//! The search from a conflict, after Isradisaikul and Myers (2015).
//!
//! Two LR parsers take the conflict's two actions and then read the same symbols, nonterminals included. What lies
//! below their stacks is left open until a reduction needs it, and is then put under both. They have found an
//! ambiguity, the paper's unifying counterexample, when each holds the same single nonterminal. Best-first, and unbounded
//! but for the budget.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::hash::BuildHasher;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::findings::Findings;
use crate::grammar::items::{Code, END};
use crate::grammar::lr::{Clash, LrAnalysis, State};
use crate::grammar::{Node, Production, Tree, bits};
use crate::{Budget, Exhausted};

/// About 250 MiB.
const MAX_CONFIGURATIONS: usize = 1_000_000;

// What the search pays for. Reductions are nearly free, since expression grammars need long chains of them.
const PER_REDUCTION: u32 = 1;
const PER_LEAF: u32 = 6;
const PER_STACKED_SYMBOL: u32 = 6;
const PER_MISSING_SYMBOL: u32 = 6;
/// A shift that only opens new productions on both sides rarely helps to close the old ones.
const PER_DETOUR: u32 = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Move {
    Shift(Code),
    Reduce(usize, Production),
}

#[derive(Clone)]
struct Configuration {
    /// The states that may lie under the stacks, once `descent` more steps are taken back from them.
    floor: Rc<[State]>,
    descent: usize,
    stacks: [Vec<Code>; 2],
    /// What the reductions since the last shift allow to come next.
    lookaheads: Option<Rc<[u64]>>,
    /// The second parser has chosen to shift, and may not reduce until it has.
    must_shift: bool,
    cost: u32,
    /// The configuration before, and the move from it.
    parent: Option<(usize, Move)>,
}

/// A move, gathered over all the floor states that allow it.
struct Candidate {
    floor: Vec<State>,
    lookaheads: Vec<u64>,
    penalty: u32,
    missing: u32,
}

struct Search<'a> {
    lr: &'a LrAnalysis,
    configurations: Vec<Configuration>,
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    seen: FxHashSet<u64>,
}

/// Returns once it has a witness for this conflict, or has nothing left to try.
pub(super) fn search(
    lr: &LrAnalysis,
    clash: &Clash,
    findings: &mut Findings,
    budget: &Budget,
) -> Result<(), Exhausted> {
    // 1. The initial configuration, in which the parsers take the conflict's two actions.
    let origin = Configuration {
        floor: clash.states[..].into(),
        descent: 0,
        stacks: [Vec::new(), Vec::new()],
        lookaheads: Some(clash.lookaheads[..].into()),
        must_shift: clash.rival_reduces.is_none(),
        cost: 0,
        parent: None,
    };
    let mut search = Search { lr, configurations: vec![origin], queue: BinaryHeap::new(), seen: FxHashSet::default() };
    for (side, production) in std::iter::once(clash.reducing).chain(clash.rival_reduces).enumerate() {
        let next = search.after(side, Move::Reduce(side, production));
        search.configurations.push(next);
    }
    search.queue.push(Reverse((0, search.configurations.len() - 1)));
    while let Some(Reverse((_, at))) = search.queue.pop() {
        let [left, right] = &search.configurations[at].stacks;
        // 2. The cheapest configuration is a unifying counterexample, or else gives way to its successors.
        if left.len() == 1 && left == right {
            if search.trees(at).is_some_and(|trees| trees[0] != trees[1] && findings.offer(trees, budget)) {
                break;
            }
        } else {
            search.expand(at, budget)?;
        }
    }
    Ok(())
}

impl Search<'_> {
    fn after(&self, from: usize, step: Move) -> Configuration {
        let (grammar, items) = (&self.lr.grammar, &self.lr.lr0.items);
        let mut next = Configuration { parent: Some((from, step)), ..self.configurations[from].clone() };
        match step {
            // A transition, which both take together.
            Move::Shift(code) => {
                next.stacks.iter_mut().for_each(|stack| stack.push(code));
                (next.lookaheads, next.must_shift) = (None, false);
                next.cost += PER_LEAF;
            }
            // A reduction by one. Reverse transitions put the symbols that it lacks under both stacks.
            Move::Reduce(side, production) => {
                let body = grammar.body(production);
                let lacking = &body[..body.len().saturating_sub(next.stacks[side].len())];
                next.stacks[1 - side].splice(0..0, lacking.iter().map(|&symbol| items.code(symbol)));
                next.stacks[side].truncate(next.stacks[side].len() + lacking.len() - body.len());
                next.stacks[side].push(items.code(grammar.head(production).into()));
                next.descent += lacking.len();
                next.cost += PER_REDUCTION + PER_LEAF * lacking.len() as u32;
            }
        }
        next
    }

    fn expand(&mut self, at: usize, budget: &Budget) -> Result<(), Exhausted> {
        if self.configurations.len() > MAX_CONFIGURATIONS {
            return Err(Exhausted);
        }
        let mut moves: IndexMap<Move, Candidate, FxBuildHasher> = IndexMap::default();
        for (tops, floor) in self.tops(at, budget)? {
            self.gather_moves(&self.configurations[at], tops, &floor, &mut moves, budget)?;
        }
        for (step, candidate) in moves {
            let mut next = self.after(at, step);
            let depth = (next.stacks[0].len() + next.stacks[1].len()) as u32;
            budget.spend(20 + (candidate.floor.len() + depth as usize) / 4)?;
            next.floor = candidate.floor.into();
            next.descent -= self.configurations[at].descent;
            next.lookaheads = matches!(step, Move::Reduce(..)).then(|| candidate.lookaheads.into());
            next.cost += candidate.penalty;
            let key = (&next.stacks, &next.floor, next.descent, &next.lookaheads, next.must_shift);
            if self.seen.insert(FxBuildHasher.hash_one(key)) {
                let estimate = next.cost + PER_STACKED_SYMBOL * depth + PER_MISSING_SYMBOL * candidate.missing;
                self.queue.push(Reverse((estimate, self.configurations.len())));
                self.configurations.push(next);
            }
        }
        Ok(())
    }

    /// The floor states on which both stacks can stand, grouped by the two states at their tops.
    fn tops(&self, at: usize, budget: &Budget) -> Result<IndexMap<[State; 2], Vec<State>, FxBuildHasher>, Exhausted> {
        let Configuration { floor, descent, stacks, .. } = &self.configurations[at];
        let mut floor = floor.to_vec();
        for _ in 0..*descent {
            floor = floor.iter().flat_map(|&state| &self.lr.predecessors()[state as usize]).copied().collect();
            budget.spend(floor.len())?;
            floor.sort_unstable();
            floor.dedup();
        }
        budget.spend(20 + floor.len() * (stacks[0].len() + stacks[1].len()))?;
        let mut tops: IndexMap<_, Vec<State>, _> = IndexMap::default();
        for bottom in floor {
            let top = |stack: &[Code]| stack.iter().try_fold(bottom, |state, &code| self.lr.lr0.goto(state, code));
            if let (Some(left), Some(right)) = (top(&stacks[0]), top(&stacks[1])) {
                tops.entry([left, right]).or_default().push(bottom);
            }
        }
        Ok(tops)
    }

    fn gather_moves(
        &self,
        from: &Configuration,
        tops: [State; 2],
        floor: &[State],
        moves: &mut IndexMap<Move, Candidate, FxBuildHasher>,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let (lr0, actions) = (&self.lr.lr0, self.lr.actions());
        let kernel = |state: State| lr0.kernels[state as usize].iter().copied();
        let missing = |state: State| kernel(state).map(|item| lr0.items.remaining(item) as u32).min().unwrap_or(0);
        let mut allow = |step: Move, lookaheads: &[u64], penalty: u32, missing: u32| {
            let new = || Candidate { floor: Vec::new(), lookaheads: lookaheads.to_vec(), penalty, missing };
            let candidate = moves.entry(step).or_insert_with(new);
            candidate.floor.extend(floor);
            bits::merge(&mut candidate.lookaheads, lookaheads);
            (candidate.penalty, candidate.missing) = (candidate.penalty.min(penalty), candidate.missing.min(missing));
        };
        let may_reduce: &[usize] = if from.must_shift { &[0] } else { &[0, 1] };
        for &side in may_reduce {
            for (reduction, production) in lr0.reductions_of(tops[side]) {
                let mut lookaheads = actions.lookaheads.row(reduction).to_vec();
                for (word, allowed) in lookaheads.iter_mut().zip(from.lookaheads.iter().flat_map(|row| row.iter())) {
                    *word &= allowed;
                }
                budget.spend(5)?;
                if lookaheads.iter().any(|&word| word != 0) {
                    allow(Move::Reduce(side, production), &lookaheads, 0, missing(tops[1 - side]));
                }
            }
        }
        budget.spend(tops.iter().map(|&top| lr0.transitions[top as usize].len()).min().unwrap_or(0))?;
        for (code, targets) in lr0.joint_transitions(tops).filter(|&(code, _)| code != END) {
            let fits = from.lookaheads.as_ref().is_none_or(|lookaheads| self.lr.can_begin(code, lookaheads));
            // Both would build the same subtree, and reading its head together does that in one step.
            let in_step = targets[0] == targets[1]
                && matches!(lr0.kernels[targets[0] as usize], [only] if lr0.items.dot(only) == 1);
            if fits && !in_step && tops.iter().all(|&top| actions.can_shift(lr0, top, code)) {
                let advances = targets.iter().any(|&target| kernel(target).any(|item| lr0.items.dot(item) > 1));
                let penalty = if advances { 0 } else { PER_DETOUR };
                budget.spend(5)?;
                allow(Move::Shift(code), &[], penalty, missing(targets[0]) + missing(targets[1]));
            }
        }
        Ok(())
    }

    /// Replays the moves that led to a configuration, this time keeping the subtrees.
    fn trees(&self, at: usize) -> Option<[Tree; 2]> {
        let earlier = |&(before, _): &(usize, Move)| self.configurations[before].parent;
        let moves: Vec<_> = std::iter::successors(self.configurations[at].parent, earlier).collect();
        let mut forests: [VecDeque<Vec<Node>>; 2] = Default::default();
        for &(_, step) in moves.iter().rev() {
            match step {
                Move::Shift(code) => {
                    let leaf = Node::Leaf(self.lr.lr0.items.symbol(code)?);
                    forests.iter_mut().for_each(|forest| forest.push_back(vec![leaf]));
                }
                Move::Reduce(side, production) => {
                    let body = self.lr.grammar.body(production);
                    for &symbol in body[..body.len().saturating_sub(forests[side].len())].iter().rev() {
                        forests.iter_mut().for_each(|forest| forest.push_front(vec![Node::Leaf(symbol)]));
                    }
                    let children = forests[side].drain(forests[side].len() - body.len()..).flatten();
                    let tree = std::iter::once(Node::Branch(production)).chain(children).collect();
                    forests[side].push_back(tree);
                }
            }
        }
        let [left, right] = forests.map(|mut forest| forest.pop_back().map(Tree::new));
        Some([left?, right?])
    }
}
