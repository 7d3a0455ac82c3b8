//! Whether a form lies within a regular language, which is decidable.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::Regulars;
use crate::grammar::Nonterminal;
use crate::language::proof::{Dfa, Factor};
use crate::{Budget, Exhausted};

impl Regulars<'_> {
    /// Whether the automaton of this number accepts every word of the form.
    pub fn is_within(&self, form: &[Factor], number: u32, budget: &Budget) -> Result<bool, Exhausted> {
        let mut walk = Walk { regulars: self, dfa: self.dfa(number), table: IndexMap::default(), budget };
        loop {
            // Each pass finds more states, until one adds nothing.
            let size = |walk: &Walk| walk.table.values().map(|ends| 1 + ends.len()).sum::<usize>();
            let before = size(&walk);
            let Some(ends) = walk.through(0, form)? else { return Ok(false) };
            if !ends.iter().all(|&state| walk.dfa.accepting[state as usize]) {
                return Ok(false);
            }
            for entry in (0..walk.table.len()).rev() {
                let Some((&(from, head), _)) = walk.table.get_index(entry) else { continue };
                for body in self.bodies(head) {
                    let Some(ends) = walk.through(from, &body)? else { return Ok(false) };
                    walk.table[entry].extend(ends);
                }
            }
            if size(&walk) == before {
                return Ok(true);
            }
        }
    }
}

/// The states to which the words of forms lead in one automaton.
struct Walk<'a> {
    regulars: &'a Regulars<'a>,
    dfa: &'a Dfa,
    table: IndexMap<(u32, Nonterminal), BTreeSet<u32>, FxBuildHasher>,
    budget: &'a Budget,
}

impl Walk<'_> {
    /// Nothing, if some word finds no move.
    fn through(&mut self, from: u32, form: &[Factor]) -> Result<Option<BTreeSet<u32>>, Exhausted> {
        let mut states = BTreeSet::from([from]);
        self.budget.spend(4)?;
        for &factor in form {
            let before = std::mem::take(&mut states);
            self.budget.spend(2 + 2 * before.len())?;
            if let Some(own) = self.regulars.exact(factor).map(|number| self.regulars.dfa(number)) {
                let mut pairs: IndexSet<(u32, u32), FxBuildHasher> = before.iter().map(|&state| (0, state)).collect();
                let mut done = 0;
                while let Some(&(at, state)) = pairs.get_index(done) {
                    self.budget.spend(2 + own.moves[at as usize].len())?;
                    states.extend(own.accepting[at as usize].then_some(state));
                    for &(terminal, next) in &own.moves[at as usize] {
                        let Some(to) = self.dfa.step(state, terminal) else { return Ok(None) };
                        pairs.insert((next, to));
                    }
                    done += 1;
                }
                continue;
            }
            for state in before {
                if let Factor::Nonterminal(head) = factor {
                    let ends = self.table.entry((state, head)).or_default();
                    self.budget.spend(ends.len())?;
                    states.extend(ends.iter());
                } else if let Factor::Terminal(terminal) = factor {
                    let Some(to) = self.dfa.step(state, terminal) else { return Ok(None) };
                    states.insert(to);
                }
            }
        }
        Ok(Some(states))
    }
}
