//! Tries every word, one length after another. Exponential, but the first that it finds is a shortest.

use super::findings::Findings;
use crate::grammar::Grammar;
use crate::grammar::words::{MAX_LENGTH, Plan, Table};
use crate::{Budget, Exhausted};

pub(super) struct Exhaustive<'g> {
    plan: Plan<'g>,
    /// Every shorter word has been tried.
    next_length: u64,
    /// The length of the shortest word that arrived twice, even if precedence then dismissed it.
    first_repeat: Option<u64>,
}

impl<'g> Exhaustive<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let shortest = grammar.shortest().length(grammar.start().into());
        // The exact checks have covered ε.
        Self { plan: Plan::new(grammar, grammar.contexts()), next_length: shortest.max(1), first_repeat: None }
    }

    /// No shorter word has two trees, but for those that the exact checks find.
    pub fn unambiguous_below(&self) -> u64 {
        self.first_repeat.unwrap_or(self.next_length)
    }

    /// Goes on until no ambiguous word can be shorter than one that is known.
    pub fn search(&mut self, findings: &mut Findings, budget: &Budget) -> Result<(), Exhausted> {
        while self.next_length <= MAX_LENGTH && findings.shortest().is_none_or(|known| self.next_length < known) {
            for (root, form) in Table::fill(&self.plan, self.next_length, usize::MAX, budget)?.ambiguous_words() {
                self.first_repeat.get_or_insert(self.next_length);
                findings.offer_word(root, &form, self.next_length, budget)?;
                if findings.is_full() && findings.shortest() <= Some(self.next_length) {
                    break;
                }
            }
            self.next_length += 1;
        }
        Ok(())
    }
}
