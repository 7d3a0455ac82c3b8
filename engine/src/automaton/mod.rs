//! Finite and pushdown automata and their algorithms. Nothing here knows how an automaton is written.

mod analysis;
mod builder;
mod comparison;
mod constructions;
mod equivalence;
mod inclusion;
mod minimise;
mod model;
mod products;
mod pushdown;
mod subsets;
mod words;

pub use analysis::Choice;
pub use builder::AutomatonBuilder;
pub(crate) use model::Sketch;
pub use model::{Automaton, Letter, Move, State};
pub(crate) use products::joint_alphabet;
pub use pushdown::{Acceptance, Pda, PdaBuilder, PdaMove, PdaRun, StackSymbol, Usage};
pub(crate) use subsets::{Subsets, check_size};
