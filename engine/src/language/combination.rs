//! Union, concatenation, intersection and difference, where the result is sure to have a description.

use super::{Description, Language};
use crate::automaton::Automaton;
use crate::error::Misuse;
use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol};
use crate::interning::Strings;
use crate::{Budget, Error, Refusal};

/// A way to make one language of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The words of either.
    Union,
    /// A word of the first, followed by one of the second.
    Concatenation,
    /// The words of both.
    Intersection,
    /// The words of the first that the second lacks.
    Difference,
}

/// Both grammars under a new start symbol, with the second's nonterminals renamed where they clash.
pub(super) fn joined(left: &Grammar, right: &Grammar, operation: Operation) -> Grammar {
    let heads = [left, right].into_iter().flat_map(|side| side.nonterminals().map(move |head| side.name(head)));
    let names: Strings = heads.chain(["S0"]).collect();
    let start = Nonterminal::at(names.len() - 1);
    let mut builder = GrammarBuilder::with_names(Default::default(), names.made_distinct());
    let roots = [(left, 0), (right, left.nonterminals().len())].map(|(side, offset)| {
        let shifted = |head: Nonterminal| Nonterminal::at(offset + head.index());
        for production in side.productions() {
            let mut translate = |&symbol: &Symbol| match symbol {
                Symbol::Terminal(_) => Symbol::from(builder.terminal(side.name(symbol))),
                Symbol::Nonterminal(head) => shifted(head).into(),
            };
            let body: Vec<Symbol> = side.body(production).iter().map(&mut translate).collect();
            builder.production(shifted(side.head(production)), &body);
        }
        Symbol::from(shifted(side.start()))
    });
    for body in roots.chunks(if operation == Operation::Union { 1 } else { 2 }) {
        builder.production(start, body);
    }
    builder.finish(start)
}

fn of_automata(left: &Automaton, right: &Automaton, operation: Operation, budget: &Budget) -> Result<Automaton, Error> {
    budget.spend(left.size() + right.size())?;
    match operation {
        Operation::Union => Ok(left.union(right)),
        Operation::Concatenation => Ok(left.concatenation(right)),
        Operation::Intersection => left.intersection(right, budget),
        Operation::Difference => left.difference(right, budget),
    }
}

impl Language<'_> {
    fn is_finite_state(self) -> bool {
        matches!(self, Self::Automaton(_) | Self::Regex(_))
    }

    /// The result is a finite automaton if both are, or are expressions. Otherwise it is a grammar, except that a
    /// pushdown automaton stays one when a regular language is intersected with it or taken from it.
    pub(crate) fn combined(self, other: Self, operation: Operation, budget: &Budget) -> Result<Description, Refusal> {
        let is_difference = operation == Operation::Difference;
        if self.is_finite_state() && other.is_finite_state() {
            let result = of_automata(&*self.automaton(budget)?, &*other.automaton(budget)?, operation, budget)?;
            return Ok(Description::Automaton(Box::new(result)));
        }
        if !is_difference && operation != Operation::Intersection {
            let result = joined(&*self.grammar(budget)?, &*other.grammar(budget)?, operation);
            return Ok(Description::Grammar(Box::new(result.useful_part())));
        }
        // Whichever is regular filters the other.
        let is_regular =
            |side: Self| Ok::<_, Error>(side.is_finite_state() || side.grammar(budget)?.regularity().is_some());
        let (mut left, mut right) = (is_regular(self)?, is_regular(other)?);
        // A search for a proof is made only where no shape gives one.
        let is_proved = |side: Self| budget.slice(budget.left() / 3, |part| side.proved_automaton(part).is_ok());
        if !right && (is_difference || !left) {
            right = is_proved(other);
            left = left || !right && !is_difference && is_proved(self);
        }
        let (kept, filter) = match (left, right) {
            (true, _) if !is_difference && (self.is_finite_state() || !right) => (other, self),
            (_, true) => (self, other),
            _ if is_difference => return Err(Misuse::DifferenceNotClosed.into()),
            _ => return Err(Misuse::IntersectionNotClosed.into()),
        };
        let filter = filter.proved_automaton(budget)?;
        Ok(match kept {
            Self::Pushdown(pda) if is_difference => Description::Pushdown(Box::new(pda.difference(&filter, budget)?)),
            Self::Pushdown(pda) => Description::Pushdown(Box::new(pda.intersection(&filter, budget)?)),
            _ if kept.is_finite_state() => {
                Description::Automaton(Box::new(of_automata(&*kept.automaton(budget)?, &filter, operation, budget)?))
            }
            _ => Description::Grammar(Box::new(kept.grammar(budget)?.filtered(&filter, !is_difference, budget)?)),
        })
    }

    /// From left to right.
    pub(crate) fn fold(operands: &[Self], operation: Operation, budget: &Budget) -> Result<Description, Refusal> {
        let [first, second, rest @ ..] = operands else {
            return Err(Misuse::TooFewOperands.into());
        };
        let step = |left: Language, right: Language| {
            left.aligned(right, budget, |left, right| left.combined(right, operation, budget))?
        };
        let begun = step(*first, *second)?;
        rest.iter().try_fold(begun, |result, &next| step(result.language(), next))
    }
}
