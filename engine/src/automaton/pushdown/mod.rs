//! Pushdown automata. No answer depends on a run coming to an end, since ε-moves can push for ever.
//!
//! | file | has | cost |
//! |---|---|---|
//! | `derived` | the grammar of triples, and from it words, runs and useless moves | at worst cubic in the states, once |
//! | `checking` | membership on the moves themselves, which checks what the grammar claims | at worst cubic in the word |
//! | `constructions` | from a grammar, to another way of accepting, and the product with a finite automaton | the result's size |
//! | `determinism` | the moves that compete | sorting them |
//!
//! The *control* of a pushdown automaton is the finite automaton that is left when its stack is ignored.

mod builder;
mod checking;
mod constructions;
mod derived;
mod determinism;
mod model;

pub use builder::PdaBuilder;
pub use derived::{PdaRun, Usage};
pub use model::{Acceptance, Pda, PdaMove, StackSymbol};
