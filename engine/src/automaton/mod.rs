//! Finite automata and their analyses. Nothing here knows how an automaton is written.

mod analysis;
mod model;

pub use analysis::Choice;
pub use model::{Automaton, AutomatonBuilder, Letter, Move, State};
