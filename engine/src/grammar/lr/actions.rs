//! Which lookaheads allow each shift and reduction, before and after yacc precedence has had its say.

use super::lr0::{Lr0, State};
use crate::Exhausted;
use crate::grammar::bits::{self, BitRows};
use crate::grammar::items::END;
use crate::grammar::lookahead::from_slot;
use crate::grammar::precedence::Winner;
use crate::grammar::{Grammar, Node, Symbol, Tree};
use crate::graph::Graph;

#[derive(Clone, Debug)]
pub(crate) struct Actions {
    /// One row for each state.
    pub shifts: BitRows,
    /// One row for each reduction.
    pub lookaheads: BitRows,
    /// Precedence can cut a state off, and Bison then does not count its conflicts.
    pub reachable: Vec<bool>,
}

pub(super) fn shifts(lr0: &Lr0) -> Result<BitRows, Exhausted> {
    let mut shifts = BitRows::new(lr0.states(), lr0.items.terminals)?;
    for (state, row) in lr0.transitions.iter().enumerate() {
        let set = shifts.row_mut(state);
        for &(code, _) in row.iter().take_while(|&&(code, _)| (code as usize) < lr0.items.terminals) {
            set[code as usize / 64] |= 1 << (code % 64);
        }
    }
    Ok(shifts)
}

/// Shift/reduce and reduce/reduce conflicts among one state's actions, counted as Bison counts them.
pub(super) fn count_conflicts<'a>(shifts: &[u64], lookaheads: impl Iterator<Item = &'a [u64]> + Clone) -> [usize; 2] {
    let mut counts = [0, 0];
    for (at, &shifted) in shifts.iter().enumerate() {
        let mut reduced = 0;
        for row in lookaheads.clone() {
            counts[1] += (reduced & row[at]).count_ones() as usize;
            reduced |= row[at];
        }
        counts[0] += (reduced & shifted).count_ones() as usize;
    }
    counts
}

impl Actions {
    pub fn conflicts_in(&self, lr0: &Lr0, state: usize) -> [usize; 2] {
        if !self.reachable[state] {
            return [0, 0];
        }
        count_conflicts(self.shifts.row(state), lr0.reductions.range(state).map(|at| self.lookaheads.row(at)))
    }

    pub fn conflict_counts(&self, lr0: &Lr0) -> [usize; 2] {
        let counts = (0..lr0.states()).map(|state| self.conflicts_in(lr0, state));
        counts.fold([0, 0], |sum, counts| [sum[0] + counts[0], sum[1] + counts[1]])
    }

    /// These actions less those that lose to a precedence declaration, if any does.
    pub fn resolved(&self, grammar: &Grammar, lr0: &Lr0) -> Option<Self> {
        if grammar.declarations.terminals.is_empty() {
            return None;
        }
        let mut resolved = self.clone();
        let mut changed = false;
        for state in 0..lr0.states() {
            for (reduction, production) in lr0.reductions_of(state as State) {
                if !bits::intersects(self.shifts.row(state), self.lookaheads.row(reduction)) {
                    continue;
                }
                let Some(own) = grammar.precedence_of(production) else { continue };
                for slot in bits::members(self.lookaheads.row(reduction)) {
                    let rival = grammar.lookahead_precedence(from_slot(slot));
                    let Some(rival) = rival else { continue };
                    if !bits::contains(resolved.shifts.row(state), slot) {
                        continue;
                    }
                    let Some(winner) = own.against(rival) else { continue };
                    bits::set(resolved.shifts.row_mut(state), slot, winner == Winner::Shift);
                    bits::set(resolved.lookaheads.row_mut(reduction), slot, winner == Winner::Reduce);
                    changed = true;
                }
            }
        }
        resolved.find_reachable(grammar, lr0);
        changed.then_some(resolved)
    }

    pub fn find_reachable(&mut self, grammar: &Grammar, lr0: &Lr0) {
        if grammar.declarations.parser.keeps_unreachable_states {
            return;
        }
        let mut moves = Graph::default();
        for (row, state) in lr0.transitions.iter().zip(0..) {
            moves.push(row.iter().filter(|&&(code, _)| self.can_shift(lr0, state, code)).map(|&(_, to)| to));
        }
        self.reachable = moves.reachable(0..lr0.items.initials().len());
    }

    /// Whether an existing transition may be taken.
    #[inline]
    pub fn can_shift(&self, lr0: &Lr0, state: State, code: u32) -> bool {
        code as usize >= lr0.items.terminals || bits::contains(self.shifts.row(state as usize), code as usize)
    }

    /// Whether a parser that may take any of these actions can build the tree, which derives a word from the start.
    pub fn admit(&self, grammar: &Grammar, lr0: &Lr0, tree: &Tree) -> bool {
        let word = tree.frontier();
        let mut input = word.iter().map(|&symbol| lr0.items.code(symbol)).peekable();
        let mut stack: Vec<State> = vec![0];
        let mut step = |node: Node| {
            let lookahead = input.peek().copied().unwrap_or(END);
            let state = *stack.last()?;
            let allowed = match node {
                Node::Branch(production) => {
                    stack.truncate(stack.len() - grammar.body(production).len());
                    bits::contains(self.lookaheads.row(lr0.reduction(state, production)?), lookahead as usize)
                }
                Node::Leaf(Symbol::Terminal(_)) => self.can_shift(lr0, state, input.next()?),
                _ => false,
            };
            stack.push(lr0.goto(*stack.last()?, lr0.items.code(node.symbol(grammar)))?);
            Some(allowed)
        };
        tree.postorder(grammar).into_iter().all(|(node, _)| step(node) == Some(true))
    }
}
