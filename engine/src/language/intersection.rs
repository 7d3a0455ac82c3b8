//! A grammar's words that a finite automaton accepts, or rejects (Bar-Hillel, Perles and Shamir, 1961).
//!
//! It is the triple construction on a top-down parser whose states are the automaton's.

use std::borrow::Cow;

use crate::automaton::{Automaton, Letter, State, Subsets};
use crate::grammar::triples::{self, Machine, Stacks, Step};
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::{Budget, Error};

/// An automaton is minimised first if that takes no more steps than this, as triples are cubic in its states.
const MINIMISING_STEPS: u64 = 2_000_000;

struct Parser<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// For the complement, the states are sets, built as they are needed.
    complement: Option<Subsets<'a>>,
}

impl Machine for Parser<'_> {
    fn steps(&mut self, state: u32, top: u32, stacks: &mut Stacks, budget: &Budget) -> Result<Vec<Step>, Error> {
        let (grammar, terminals) = (self.grammar, self.grammar.terminals().len() as u32);
        let Some(head) = top.checked_sub(terminals) else {
            let reading = |to: u32| Step { label: Some(Terminal(top)), to, push: Stacks::EMPTY, tag: None };
            return Ok(match &mut self.complement {
                Some(subsets) => vec![reading(subsets.step(state, Letter(top), budget)?)],
                None => self
                    .automaton
                    .moves_on(State(state), Some(Letter(top)))
                    .iter()
                    .map(|step| reading(step.to.0))
                    .collect(),
            });
        };
        triples::expanding_steps(grammar, Nonterminal(head), state, stacks, budget)
    }

    fn accepts(&self, state: u32) -> bool {
        self.complement
            .as_ref()
            .map_or_else(|| self.automaton.is_final(State(state)), |subsets| !subsets.accepts(state))
    }

    fn name(&self, from: u32, popped: &[u32], to: u32) -> String {
        let terminals = self.grammar.terminals().len() as u32;
        match popped {
            [only] if *only >= terminals => format!("{}_{from}_{to}", self.grammar.name(Nonterminal(only - terminals))),
            _ => format!("X_{from}_{to}"),
        }
    }
}

impl Grammar {
    /// The grammar of its words that the automaton accepts; or, without `accepted`, of those that it rejects.
    pub(super) fn filtered(&self, automaton: &Automaton, accepted: bool, budget: &Budget) -> Result<Grammar, Error> {
        budget.spend(self.size() + automaton.size())?;
        if let Cow::Owned(finer) = self.beside(&automaton.letters) {
            return finer.filtered(automaton, accepted, budget);
        }
        let own = automaton.over(self.terminal_names()).trimmed();
        let minimal = budget.slice(MINIMISING_STEPS, |part| own.minimised(part)).ok();
        let automaton = match minimal.filter(|minimal| !accepted || minimal.size() <= 2 * own.size()) {
            Some(minimal) => minimal,
            None if accepted => own.without_epsilon(budget)?,
            None => own,
        };
        let mut complement = (!accepted).then(|| Subsets::new(&automaton));
        let starts = match &mut complement {
            Some(subsets) => vec![subsets.closure_of(automaton.starts(), budget)?],
            None => automaton.starts().iter().map(|start| start.0).collect(),
        };
        let mut parser = Parser { grammar: self, automaton: &automaton, complement };
        let root = [triples::stack_symbol(self, self.start().into())];
        Ok(triples::grammar_of(&mut parser, &starts, &root, self.terminal_names(), budget)?.grammar)
    }
}
