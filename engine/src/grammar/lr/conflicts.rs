//! The LALR(1) conflicts that precedence leaves, grouped by the two items that compete.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::LrAnalysis;
use super::lr0::{Closure, State};
use crate::grammar::lookahead::from_slot;
use crate::grammar::{Lookahead, Production, bits};
use crate::{Budget, Exhausted};

/// A production with a dot before the symbol at position `dot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    /// The production.
    pub production: Production,
    /// The number of its symbols that have been read.
    pub dot: usize,
}

/// Two items between which an LALR(1) parser cannot choose.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LrConflict {
    /// The item that would reduce. Its dot is at its end, or where a mid-rule action stands.
    pub reducing: Item,
    /// The item that would shift or reduce instead.
    pub rival: Item,
    /// Whether the rival shifts.
    pub shift_reduce: bool,
    /// The lookaheads on which they compete.
    pub lookaheads: Vec<Lookahead>,
    /// The states in which they do.
    pub states: Vec<usize>,
}

/// A conflict in the reduced grammar's own numbers.
#[derive(Clone, Debug)]
pub(crate) struct Clash {
    pub reducing: Production,
    /// The other item. If it is finished, `rival_reduces` has its production.
    pub rival: u32,
    pub rival_reduces: Option<Production>,
    pub lookaheads: Vec<u64>,
    pub states: Vec<State>,
}

impl LrAnalysis {
    /// The conflicts that precedence leaves, one for each pair of items.
    pub fn conflicts(&self, budget: &Budget) -> Result<Vec<LrConflict>, Exhausted> {
        let public = |clash: Clash| {
            let reducing = self.source_item(self.finished_item(clash.reducing))?;
            // Accepting competes with a reduction only in a grammar with a cycle through its start symbol.
            let rival = self.source_item(clash.rival).unwrap_or(reducing);
            Some(LrConflict {
                reducing,
                rival,
                shift_reduce: clash.rival_reduces.is_none(),
                lookaheads: bits::members(&clash.lookaheads).map(from_slot).collect(),
                states: clash.states.iter().map(|&state| state as usize).collect(),
            })
        };
        Ok(self.clashes(budget)?.into_iter().filter_map(public).collect())
    }

    pub(crate) fn clashes(&self, budget: &Budget) -> Result<Vec<Clash>, Exhausted> {
        let (lr0, actions) = (&self.lr0, self.actions());
        let mut closure = Closure::new(&self.grammar);
        let mut clashes: IndexMap<(Production, u32), Clash, FxBuildHasher> = IndexMap::default();
        for state in (0..lr0.states()).filter(|&state| actions.conflicts_in(lr0, state) != [0, 0]) {
            let members = closure.of(&self.grammar, &lr0.items, &lr0.kernels[state]);
            for (reduction, reducing) in lr0.reductions_of(state as State) {
                budget.spend(members.len() + lr0.reductions[state].len() * (actions.shifts.width + 20))?;
                let own = actions.lookaheads.row(reduction);
                let mut record = |rival: u32, rival_reduces: Option<Production>, slot: usize| {
                    let lookaheads = || vec![0; own.len()];
                    let new = || Clash { reducing, rival, rival_reduces, lookaheads: lookaheads(), states: Vec::new() };
                    let clash = clashes.entry((reducing, rival)).or_insert_with(new);
                    bits::set(&mut clash.lookaheads, slot, true);
                    if clash.states.last() != Some(&(state as State)) {
                        clash.states.push(state as State);
                    }
                };
                for &item in members {
                    let slot = lr0.items.next(item) as usize;
                    let shifts = slot < lr0.items.terminals && bits::contains(actions.shifts.row(state), slot);
                    if shifts && bits::contains(own, slot) {
                        record(item, None, slot);
                    }
                }
                for (other, production) in lr0.reductions_of(state as State).filter(|&(other, _)| other > reduction) {
                    for slot in bits::members(actions.lookaheads.row(other)).filter(|&slot| bits::contains(own, slot)) {
                        record(self.finished_item(production), Some(production), slot);
                    }
                }
            }
        }
        Ok(clashes.into_values().collect())
    }

    pub(super) fn finished_item(&self, production: Production) -> u32 {
        self.lr0.items.first(production) + self.grammar.body(production).len() as u32
    }

    /// The item in the user's grammar, where mid-rule actions are no symbols. The items of `accept` have none.
    pub(super) fn source_item(&self, item: u32) -> Option<Item> {
        let (grammar, items) = (&self.grammar, &self.lr0.items);
        let (mut production, mut dot) = (items.production(item)?, items.dot(item));
        if grammar.is_marker(grammar.head(production).into()) {
            let &(around, at) = grammar.uses(grammar.head(production)).first()?;
            (production, dot) = (around, at as usize);
        }
        let dot = grammar.body(production)[..dot].iter().filter(|&&symbol| !grammar.is_marker(symbol)).count();
        Some(Item { production: grammar.source_production(production), dot })
    }
}
