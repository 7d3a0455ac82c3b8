//! A grammar as a machine: the top-down parser, which expands the nonterminal on its stack or reads the terminal.

use super::table::Table;
use super::{Stacks, Step};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::{Budget, Error};

/// A symbol that derives a word which leads from one state to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Triple {
    pub from: u32,
    pub symbol: Symbol,
    pub to: u32,
}

/// A production with a state at each end and between its symbols.
pub(crate) struct Expansion {
    pub production: Production,
    pub head: Triple,
    pub parts: Vec<Triple>,
}

/// The symbol's number on the stack, where terminals come first.
pub(crate) fn stack_symbol(grammar: &Grammar, symbol: Symbol) -> u32 {
    match symbol {
        Symbol::Terminal(terminal) => terminal.0,
        Symbol::Nonterminal(nonterminal) => grammar.terminals().len() as u32 + nonterminal.0,
    }
}

fn grammar_symbol(grammar: &Grammar, stacked: u32) -> Symbol {
    match stacked.checked_sub(grammar.terminals().len() as u32) {
        Some(nonterminal) => Nonterminal(nonterminal).into(),
        None => Terminal(stacked).into(),
    }
}

/// The steps that replace a nonterminal by one of its bodies, each tagged with its production.
pub(crate) fn expanding_steps(
    grammar: &Grammar,
    head: Nonterminal,
    state: u32,
    stacks: &mut Stacks,
    budget: &Budget,
) -> Result<Vec<Step>, Error> {
    let mut steps = Vec::new();
    for &production in grammar.rule(head) {
        budget.spend(2 * grammar.body(production).len())?;
        let push = stacks.string(grammar.body(production).iter().map(|&symbol| stack_symbol(grammar, symbol)));
        steps.push(Step { label: None, to: state, push, tag: Some(production.0) });
    }
    Ok(steps)
}

/// The product of a binarised grammar and the automaton whose moves `read` gives, as far as the roots lead from `start`.
pub(crate) fn expansions(
    grammar: &Grammar,
    roots: &[Nonterminal],
    start: u32,
    read: impl Fn(u32, Terminal) -> Vec<u32>,
    budget: &Budget,
) -> Result<Vec<Expansion>, Error> {
    let mut table = Table::default();
    roots.iter().for_each(|&root| table.pose(start, &[stack_symbol(grammar, root.into())]));
    let steps = |state: u32, top: u32, stacks: &mut Stacks| match grammar_symbol(grammar, top) {
        Symbol::Nonterminal(head) => expanding_steps(grammar, head, state, stacks, budget),
        Symbol::Terminal(terminal) => {
            let reading = |to: u32| Step { label: Some(terminal), to, push: Stacks::EMPTY, tag: None };
            Ok(read(state, terminal).into_iter().map(reading).collect())
        }
    };
    let bodies = table.fill(steps, budget)?;

    // The triple of the empty string has no symbol, and so drops out of the parts.
    let typed = |triple: u32| {
        let symbol = grammar_symbol(grammar, table.popped(triple).next()?);
        Some(Triple { from: table.goal_of(triple).from, symbol, to: table.end_of(triple) })
    };
    let mut expansions = Vec::new();
    for (own, head) in bodies.iter().zip(0..) {
        for body in own.iter().flat_map(|&body| table.with_pair_split(body, &bodies)) {
            if let (Some(tag), Some(head)) = (body.tag, typed(head)) {
                let parts = body.parts().filter_map(typed).collect();
                expansions.push(Expansion { production: Production(tag), head, parts });
            }
        }
    }
    Ok(expansions)
}
