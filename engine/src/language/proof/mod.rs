//! Proofs as values, and the checker that accepts or rejects them.
//!
//! This folder is what has to be trusted. It reads a grammar's productions and nothing else, and calls no search,
//! analysis or automaton of the rest of the engine. [`Proof::check`] and [`Irregularity::check`] are its entry points.
//! Checking is linear in a proof, except for the steps that run automata, and takes a budget like a search.
//!
//! | word | means |
//! |---|---|
//! | form | a sequence of terminals, nonterminals and regular languages; it stands for all the words that it derives |
//! | source, target | the grammar whose words are claimed to be the other's, and that other |
//! | lemma | `left ⊆ right₁ \| … \| rightₙ` between forms. The right has no nonterminal of the source |
//! | lower bound | a regular language that is known to lie within a nonterminal's |
//!
//! # Why lemmas may use one another in circles
//!
//! A counterexample to a lemma is a word of its left form, with a parse tree for each nonterminal, that the right
//! lacks. Each [`Step`] turns a counterexample into one to a lemma that it uses. The checker makes sure that this lowers
//! the list below in lexicographic order. That cannot go on for ever, so no lemma has a counterexample.
//!
//! 1. The length of the word.
//! 2. The size of the trees of the source's nonterminals.
//! 3. The lemma's [`Rank::outer`].
//! 4. The size of the trees of the target's nonterminals.
//! 5. The lemma's [`Rank::inner`].

mod family;
mod lemmas;
mod runs;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rustc_hash::FxHashSet;

pub(super) use family::{Irregularity, Pattern, Pump};
pub(super) use runs::check_within_automaton;

use super::Side;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::interning::Strings;
use crate::{Budget, Exhausted};

/// Two grammars as one, with the terminals in common and the nonterminals apart.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub grammar: Grammar,
    /// The names that the nonterminals have in their own grammars.
    pub names: Strings,
    starts: [Nonterminal; 2],
    /// The left's nonterminals keep their numbers, and the right's follow.
    counts: [usize; 2],
}

impl Pair {
    pub fn new(left: &Grammar, right: &Grammar) -> Self {
        let counts = [left, right].map(|side| side.nonterminals().len());
        let starts = [left.start(), Nonterminal::at(counts[0] + right.start().index())];
        let names =
            [left, right].into_iter().flat_map(|side| side.nonterminals().map(|head| side.name(head))).collect();
        Self { grammar: super::combination::joined(left, right, super::Operation::Union), names, starts, counts }
    }

    pub fn start(&self, side: Side) -> Nonterminal {
        self.starts[side as usize]
    }

    /// The numbers of one side's nonterminals.
    pub fn numbers(&self, side: Side) -> Range<usize> {
        match side {
            Side::Left => 0..self.counts[0],
            Side::Right => self.counts[0]..self.counts[0] + self.counts[1],
        }
    }

    /// The useful productions of one side, for a search.
    pub fn productions(&self, side: Side) -> impl Iterator<Item = Production> {
        let own = self.numbers(side).flat_map(|head| self.grammar.rule(Nonterminal::at(head))).copied();
        own.filter(|&production| self.grammar.is_useful_production(production))
    }

    /// Whether the factor is a nonterminal of this side.
    pub fn owns(&self, side: Side, factor: Factor) -> bool {
        matches!(factor, Factor::Nonterminal(head) if self.numbers(side).contains(&head.index()))
    }
}

/// One symbol of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Factor {
    Terminal(Terminal),
    Nonterminal(Nonterminal),
    /// The language of the proof's automaton of this number.
    Regular(u32),
}

impl From<Symbol> for Factor {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Terminal(terminal) => Self::Terminal(terminal),
            Symbol::Nonterminal(nonterminal) => Self::Nonterminal(nonterminal),
        }
    }
}

pub(super) type Form = Vec<Factor>;

pub(super) fn form_of(symbols: &[Symbol]) -> Form {
    symbols.iter().map(|&symbol| symbol.into()).collect()
}

/// The form with something else in place of a part.
pub(super) fn replaced(form: &[Factor], part: Range<usize>, by: &[Factor]) -> Form {
    [&form[..part.start], by, &form[part.end..]].concat()
}

/// A finite automaton that starts in its first state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Dfa {
    /// For each state, sorted by terminal.
    pub moves: Vec<Vec<(Terminal, u32)>>,
    pub accepting: Vec<bool>,
}

/// A proof that every word of one grammar of a [`Pair`] is a word of the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Proof {
    pub source: Side,
    pub automata: Vec<Dfa>,
    pub rounds: Vec<Round>,
    /// The first is the claim itself.
    pub lemmas: Vec<Lemma>,
}

/// New lower bounds for some nonterminals.
///
/// In each of their productions one of them may stay, at the pivot, and every other nonterminal gives way to its bound
/// from the earlier rounds. That leaves a linear grammar, which is an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Round {
    pub pivot: Pivot,
    /// Each nonterminal with the number of its automaton.
    pub bounds: Vec<(Nonterminal, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pivot {
    First,
    Last,
    /// Over a single terminal the order in a body makes no difference.
    Anywhere,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Lemma {
    pub left: Form,
    pub right: Vec<Form>,
    pub step: Step,
    pub rank: Rank,
}

/// A lemma's place in the induction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub outer: u32,
    pub inner: u32,
}

/// Why a lemma holds. The numbers are those of other lemmas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// The left form is among the right ones.
    Same,
    /// The left form is ε, and a right one derives it.
    Empty,
    /// The left form lies within the regular language that the lower bounds make of the right ones.
    Regular,
    /// The left form is the left forms of these in a row. Any row of their right forms is a right form here, or is
    /// derived from one in one step.
    Parts(Vec<usize>),
    /// One lemma for each production of the nonterminal at this place, unless the production has no word.
    Cases { at: usize, cases: Vec<usize> },
    /// The lemma `by` is applied to a part of the left form, which leaves one case for each of its right forms.
    Cut { part: Range<usize>, by: usize, cases: Vec<usize> },
}

impl Step {
    /// The lemmas that it uses.
    pub fn premises(&self) -> Vec<usize> {
        match self {
            Self::Same | Self::Empty | Self::Regular => Vec::new(),
            Self::Parts(premises) | Self::Cases { cases: premises, .. } => premises.clone(),
            Self::Cut { by, cases, .. } => [&[*by], &cases[..]].concat(),
        }
    }
}

/// Why a proof was not accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rejection {
    /// It is wrong.
    Flawed,
    Exhausted,
}

impl From<Exhausted> for Rejection {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

fn require(condition: bool) -> Result<(), Rejection> {
    if condition { Ok(()) } else { Err(Rejection::Flawed) }
}

/// Whether the target has the source's start symbol and each of its productions, under the same names. That needs no
/// proof beyond itself.
pub(super) fn has_every_production(target: &Grammar, source: &Grammar, budget: &Budget) -> Result<bool, Exhausted> {
    if source.name(source.start()) != target.name(target.start()) {
        return Ok(false);
    }
    budget.spend(2 * (source.size() + target.size()))?;
    let known: FxHashSet<(Symbol, &[Symbol])> =
        target.productions().map(|production| (target.head(production).into(), target.body(production))).collect();
    let is_known = |production| {
        let body = source.body(production).iter().map(|&symbol| target.same_symbol(source, symbol));
        let head = target.same_symbol(source, source.head(production).into())?;
        Some(known.contains(&(head, &body.collect::<Option<Vec<_>>>()?[..])))
    };
    Ok(source.productions().all(|production| is_known(production) == Some(true)))
}
