//! The triple construction, for any machine with a stack: `[p X q]` derives what it reads from `p` to `q` in popping `X`.
//!
//! It gives the grammar of a pushdown automaton (Hopcroft and Ullman). On a grammar's top-down parser, whose states are
//! those of a finite automaton or transducer, it gives the product of the two (Bar-Hillel, Perles and Shamir, 1961).
//!
//! | to get | use |
//! |---|---|
//! | a finished grammar of a machine's runs | [`grammar_of`], with a [`Machine`] |
//! | the bare triples of a product, to name and order oneself | [`expansions`] |
//!
//! A triple is looked for only where a run can need it, and made only once it derives a word. Long pushes are taken a
//! symbol at a time, so the cost is at most cubic in the states.

mod output;
mod table;
mod top_down;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

pub(crate) use output::grammar_of;
pub(crate) use top_down::{Expansion, Triple, expanding_steps, expansions, stack_symbol};

use super::Terminal;
use crate::{Budget, Error};

/// Strings of stack symbols, each numbered once. Any but the empty one is a top symbol over a shorter string.
#[derive(Default)]
pub(crate) struct Stacks(IndexSet<(u32, u32), FxBuildHasher>);

impl Stacks {
    pub const EMPTY: u32 = 0;

    /// The string of these symbols, top first.
    pub fn string(&mut self, symbols: impl DoubleEndedIterator<Item = u32>) -> u32 {
        symbols.rev().fold(Self::EMPTY, |rest, top| self.0.insert_full((top, rest)).0 as u32 + 1)
    }

    /// The top symbol, and the string under it.
    fn split(&self, string: u32) -> Option<(u32, u32)> {
        Some(self.0[string.checked_sub(1)? as usize])
    }

    fn symbols(&self, string: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(self.split(string), |&(_, rest)| self.split(rest)).map(|(top, _)| top)
    }
}

/// A move that pops exactly one symbol.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub label: Option<Terminal>,
    pub to: u32,
    /// A string of [`Stacks`].
    pub push: u32,
    /// What it stands for in the caller's terms; nothing if it is only scaffolding.
    pub tag: Option<u32>,
}

/// A machine that accepts by empty stack. It numbers its own states and symbols, and may make them as they are asked for.
pub(crate) trait Machine {
    /// The moves from the state that pop `top`.
    fn steps(&mut self, state: u32, top: u32, stacks: &mut Stacks, budget: &Budget) -> Result<Vec<Step>, Error>;
    /// Whether a run may end here, with the stack empty.
    fn accepts(&self, state: u32) -> bool;
    /// A name for the triple that pops these symbols, and perhaps more.
    fn name(&self, from: u32, popped: &[u32], to: u32) -> String;
}
