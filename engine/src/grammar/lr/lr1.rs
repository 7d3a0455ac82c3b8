//! Knuth's canonical LR(1) test. A state is an LR(0) state with one set of lookaheads for each kernel item.
//!
//! There can be exponentially more states than in LR(0), so it runs on a budget and stops at the first conflict.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::actions::count_conflicts;
use super::lr0::{Closure, Lr0, State};
use crate::grammar::Grammar;
use crate::grammar::bits::{self, BitRows};
use crate::grammar::items::{DONE, Items};
use crate::{Budget, Exhausted};

/// 256 MiB of lookaheads.
pub(super) const MAX_WORDS: usize = 1 << 25;

pub(super) fn is_conflict_free(
    grammar: &Grammar,
    lr0: &Lr0,
    shifts: &BitRows,
    first: &BitRows,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    let items = &lr0.items;
    let width = shifts.width;
    let mut states: IndexSet<(State, Vec<u64>), FxBuildHasher> = IndexSet::default();
    states.extend((0..items.initials().len()).map(|start| (start as State, vec![0; width])));
    let mut closure = Closure::new(grammar);
    // All the predicted items of one nonterminal have the same lookaheads.
    let mut predicted = BitRows::new(grammar.nonterminals().len(), items.terminals)?;
    let (mut at, mut stored) = (0, 0);
    while let Some((core, kernel_rows)) = states.get_index(at).cloned() {
        at += 1;
        let kernel = &lr0.kernels[core as usize];
        let members = closure.of(grammar, items, kernel);
        let kernel_row = |item: u32| kernel.binary_search(&item).ok().map(|at| &kernel_rows[at * width..][..width]);
        predict(grammar, items, first, members, kernel_row, &mut predicted, budget)?;
        let row = |item: u32| kernel_row(item).unwrap_or(predicted.row(head(grammar, items, item)));
        let finished = |&production: &_| row(items.first(production) + grammar.body(production).len() as u32);
        if count_conflicts(shifts.row(core as usize), lr0.reductions[core as usize].iter().map(finished)) != [0, 0] {
            return Ok(false);
        }
        // 3. GOTO: each item takes its lookaheads along.
        for &(_, target) in &lr0.transitions[core as usize] {
            let rows: Vec<u64> = lr0.kernels[target as usize].iter().flat_map(|&item| row(item - 1)).copied().collect();
            let size = rows.len() + 8;
            budget.spend(size)?;
            stored += if states.insert((target, rows)) { size } else { 0 };
            if stored > MAX_WORDS {
                return Err(Exhausted);
            }
        }
    }
    Ok(true)
}

fn head(grammar: &Grammar, items: &Items, item: u32) -> usize {
    items.production(item).map_or(0, |production| grammar.head(production).index())
}

/// Gives each nonterminal that a state predicts its lookaheads, from those of the kernel. `members` is the closure.
pub(super) fn predict<'a>(
    grammar: &Grammar,
    items: &Items,
    first: &BitRows,
    members: &[u32],
    kernel_row: impl Fn(u32) -> Option<&'a [u64]>,
    predicted: &mut BitRows,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let wanted = |item: u32| items.nonterminal(items.next(item));
    for nonterminal in members.iter().filter_map(|&item| wanted(item)) {
        predicted.row_mut(nonterminal.index()).fill(0);
    }
    let mut incoming = vec![0; predicted.width];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        budget.spend(members.len() * predicted.width)?;
        for &item in members {
            let Some(nonterminal) = wanted(item) else { continue };
            incoming.fill(0);
            for code in (item + 1..).map(|later| items.next(later)) {
                if code == DONE {
                    bits::merge(&mut incoming, kernel_row(item).unwrap_or(predicted.row(head(grammar, items, item))));
                    break;
                }
                bits::merge(&mut incoming, first.row(code as usize));
                if !items.nonterminal(code).is_some_and(|next| grammar.is_nullable(next)) {
                    break;
                }
            }
            changed |= bits::merge(predicted.row_mut(nonterminal.index()), &incoming);
        }
    }
    Ok(())
}
