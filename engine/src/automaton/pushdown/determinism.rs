//! Two moves compete if one's label is the other's or ε, and what one pops begins what the other does.

use rustc_hash::FxHashMap;

use super::{Pda, PdaMove};
use crate::automaton::State;

/// # Determinism
impl Pda {
    /// Pairs of moves out of the state that can both apply at once. There is one if the state has any choice.
    pub fn competing_moves(&self, state: State) -> Vec<[&PdaMove; 2]> {
        let mut moves: Vec<&PdaMove> = self.moves_from(state).iter().collect();
        moves.sort_by_key(|step| &step.pop);
        // The earlier moves whose pops begin that of the one at hand, in order and by label.
        let mut open: Vec<&PdaMove> = Vec::new();
        let mut by_label: FxHashMap<_, Vec<&PdaMove>> = FxHashMap::default();
        let mut pairs = Vec::new();
        for step in moves {
            while let Some(closed) = open.pop_if(|earlier| !step.pop.starts_with(&earlier.pop)) {
                by_label.entry(closed.label).or_default().pop();
            }
            let first_on = |label| by_label.get(&label)?.first();
            let rival = if step.label.is_none() { open.first() } else { first_on(step.label).or(first_on(None)) };
            pairs.extend(rival.map(|&rival| [rival, step]));
            open.push(step);
            by_label.entry(step.label).or_default().push(step);
        }
        pairs
    }

    /// Whether it has at most one start state, and no moves that compete.
    pub fn is_deterministic(&self) -> bool {
        self.control().starts().len() <= 1
            && self.control().states().all(|state| self.competing_moves(state).is_empty())
    }
}
