//! Tries every word, one length after another. Exponential, but the first that it finds is a shortest.

use super::findings::Findings;
use crate::grammar::Grammar;
use crate::grammar::words::{Plan, Table};
use crate::{Budget, Exhausted};

pub(super) struct Exhaustive<'g> {
    plan: Plan<'g>,
    /// Every shorter word has been tried.
    next_length: u64,
}

impl<'g> Exhaustive<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let shortest = grammar.shortest().length(grammar.start().into());
        // The exact checks have covered ε.
        Self { plan: Plan::new(grammar, grammar.contexts()), next_length: shortest.max(1) }
    }

    /// Every word of up to this many terminals has been tried.
    pub fn tried_length(&self) -> u64 {
        self.next_length - 1
    }

    /// Goes on until no ambiguous word can be shorter than one that is known.
    pub fn search(&mut self, findings: &mut Findings, budget: &Budget) -> Result<(), Exhausted> {
        while findings.shortest().is_none_or(|known| self.next_length < known) {
            for (root, form) in Table::fill(&self.plan, self.next_length, usize::MAX, budget)?.ambiguous_forms() {
                findings.offer_form(root, &form, budget)?;
                if findings.is_full() && findings.shortest() <= Some(self.next_length) {
                    break;
                }
            }
            self.next_length = self.next_length.checked_add(1).ok_or(Exhausted)?;
        }
        Ok(())
    }
}
