//! A proof by unbounded lookahead, in the spirit of Schmitz's noncanonical test (2007).
//!
//! Two parses of one word first differ at an LR conflict, and both go on to accept. This follows every such pair of
//! parsers, keeping only the top `depth` states of each stack and allowing anything beneath, which leaves finitely
//! many pairs. If none accepts, the grammar is unambiguous. That covers LR(k) for any k that the depth can see.
//!
//! The parsers may also read a nonterminal together. So a pair need never reduce the same symbols, read together, by
//! the same production: that run is the same as reading its head. Leaving those out is what makes it noncanonical.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::grammar::items::END;
use crate::grammar::lr::{Clash, LrAnalysis, State};
use crate::grammar::{Production, bits};
use crate::{Budget, Exhausted};

/// About 300 MiB.
const MAX_PAIRS: usize = 1_000_000;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [Vec<State>; 2],
    /// Whether the two bottom states are one and the same stack entry.
    rooted: bool,
    /// How many symbols both have just read, with no reduction since.
    together: usize,
    /// A parser that has chosen to shift, and may not reduce until it has.
    must_shift: Option<usize>,
}

struct Test<'a> {
    lr: &'a LrAnalysis,
    depth: usize,
    budget: &'a Budget,
    /// The lookaheads with which each pair has been reached.
    reached: FxHashMap<Pair, Vec<u64>>,
    queue: VecDeque<(Pair, Vec<u64>)>,
}

/// True is a proof; false says only that this depth gives none.
pub(super) fn proves(lr: &LrAnalysis, clashes: &[Clash], depth: usize, budget: &Budget) -> Result<bool, Exhausted> {
    let mut test = Test { lr, depth, budget, reached: FxHashMap::default(), queue: VecDeque::new() };
    // 1. Each pair starts at a conflict, where the parsers take its two actions.
    for clash in clashes {
        for &state in &clash.states {
            let pair = Pair { stacks: [vec![state], vec![state]], rooted: true, together: 0, must_shift: None };
            test.part(&pair, [Some(clash.reducing), clash.rival_reduces], &clash.lookaheads)?;
        }
    }
    let anything = vec![u64::MAX; lr.actions().shifts.width];
    while let Some((pair, lookaheads)) = test.queue.pop_front() {
        // 2. Two parsers that have come together again, or that both accept, may be an ambiguity.
        if pair.rooted && pair.stacks[0] == pair.stacks[1] {
            return Ok(false);
        }
        let tops = pair.stacks.each_ref().map(|stack| stack[stack.len() - 1]);
        budget.spend(tops.iter().map(|&top| lr.lr0.transitions[top as usize].len()).min().unwrap_or(0))?;
        // 3. Mutual accessibility: both shift one symbol, or either or both reduce.
        for (code, targets) in lr.lr0.joint_transitions(tops).filter(|&(code, _)| lr.can_begin(code, &lookaheads)) {
            if code == END {
                return Ok(false);
            }
            test.visit(test.shifted(&pair, targets), &anything)?;
        }
        test.reduce_either(&pair, tops, &lookaheads)?;
    }
    Ok(true)
}

impl Test<'_> {
    fn shifted(&self, pair: &Pair, targets: [State; 2]) -> Pair {
        let lr0 = &self.lr.lr0;
        // No handle is longer than the longest kernel item, so counting further would only multiply the pairs.
        let longest = lr0.kernels[targets[0] as usize].iter().map(|&item| lr0.items.dot(item)).max().unwrap_or(1);
        let mut next = Pair { together: longest.min(pair.together + 1), must_shift: None, ..pair.clone() };
        next.stacks.iter_mut().zip(targets).for_each(|(stack, target)| stack.push(target));
        next
    }

    fn reduce_either(&mut self, pair: &Pair, tops: [State; 2], lookaheads: &[u64]) -> Result<(), Exhausted> {
        let lr = self.lr;
        let choices = tops.map(|top| {
            let narrowed = |(at, production)| Some((production, meet(lookaheads, lr.actions().lookaheads.row(at))?));
            lr.lr0.reductions_of(top).filter_map(narrowed).collect::<Vec<_>>()
        });
        for side in (0..2).filter(|&side| pair.must_shift != Some(side)) {
            for (production, narrowed) in &choices[side] {
                // Right after a shift, reducing alone means that the other's next action is a shift.
                let must_shift = if pair.together > 0 { Some(1 - side) } else { pair.must_shift };
                for next in self.reduced(pair, side, *production)? {
                    self.visit(Pair { must_shift, ..next }, narrowed)?;
                }
            }
        }
        if pair.together == 0 {
            return Ok(());
        }
        // Right after a shift both may reduce, unless that is the same as having read the head together.
        for (left, left_lookaheads) in &choices[0] {
            for (right, right_lookaheads) in &choices[1] {
                let covered = left == right && lr.grammar.body(*left).len() <= pair.together;
                if !covered && let Some(shared) = meet(left_lookaheads, right_lookaheads) {
                    self.part(pair, [Some(*left), Some(*right)], &shared)?;
                }
            }
        }
        Ok(())
    }

    /// The first parser reduces, and the second reduces too or else waits to shift.
    fn part(&mut self, pair: &Pair, actions: [Option<Production>; 2], lookaheads: &[u64]) -> Result<(), Exhausted> {
        let Some(first) = actions[0] else { return Ok(()) };
        for halfway in self.reduced(pair, 0, first)? {
            match actions[1] {
                None => self.visit(Pair { must_shift: Some(1), ..halfway }, lookaheads)?,
                Some(second) => {
                    self.reduced(&halfway, 1, second)?.into_iter().try_for_each(|next| self.visit(next, lookaheads))?
                }
            }
        }
        Ok(())
    }

    /// Every pair that the reduction can give, over all that may lie beneath the stack.
    fn reduced(&self, pair: &Pair, side: usize, production: Production) -> Result<Vec<Pair>, Exhausted> {
        let lr = self.lr;
        let handle = lr.grammar.body(production).len();
        let mut start = Pair { together: 0, ..pair.clone() };
        let lacking = (handle + 1).saturating_sub(start.stacks[side].len());
        start.stacks[side].truncate(start.stacks[side].len() + lacking - handle);
        // Pop the handle. Where it is deeper than the stack, go back to every predecessor.
        let mut pairs = vec![start];
        for _ in 0..lacking {
            let mut deeper = Vec::new();
            for pair in &pairs {
                for &below in &lr.predecessors()[pair.stacks[side][0] as usize] {
                    self.budget.spend(12)?;
                    let mut next = pair.clone();
                    next.stacks[side][0] = below;
                    next.rooted &= next.stacks[1 - side].len() < self.depth;
                    if next.rooted {
                        next.stacks[1 - side].insert(0, below);
                    }
                    deeper.push(next);
                }
            }
            deeper.sort_unstable_by(|a, b| a.stacks.cmp(&b.stacks));
            deeper.dedup();
            pairs = deeper;
        }
        // Take the goto on its head.
        let head = lr.lr0.items.code(lr.grammar.head(production).into());
        pairs.retain_mut(|pair| {
            let stack = &mut pair.stacks[side];
            lr.lr0.goto(stack[stack.len() - 1], head).map(|target| stack.push(target)).is_some()
        });
        Ok(pairs)
    }

    fn visit(&mut self, mut pair: Pair, lookaheads: &[u64]) -> Result<(), Exhausted> {
        self.budget.spend(25)?;
        if self.reached.len() > MAX_PAIRS {
            return Err(Exhausted);
        }
        while let Some(side) = pair.stacks.iter().position(|stack| stack.len() > self.depth) {
            pair.stacks[side].remove(0);
            // Where the next entries agree as well, dropping both bottoms keeps the stacks tied.
            pair.rooted &= pair.stacks[1 - side].get(1) == Some(&pair.stacks[side][0]);
            if pair.rooted {
                pair.stacks[1 - side].remove(0);
            }
        }
        let known = self.reached.entry(pair.clone()).or_insert_with(|| vec![0; lookaheads.len()]);
        let fresh: Vec<u64> = lookaheads.iter().zip(known.iter()).map(|(new, old)| new & !old).collect();
        if bits::merge(known, &fresh) {
            self.queue.push_back((pair, fresh));
        }
        Ok(())
    }
}

fn meet(left: &[u64], right: &[u64]) -> Option<Vec<u64>> {
    bits::intersects(left, right).then(|| left.iter().zip(right).map(|(a, b)| a & b).collect())
}
