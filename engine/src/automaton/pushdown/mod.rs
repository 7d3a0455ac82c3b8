//! Pushdown automata. Most questions about one are put to its grammar, so none depends on a run coming to an end.

mod builder;
mod checking;
mod constructions;
mod derived;
mod determinism;
mod model;

pub use builder::PdaBuilder;
pub use derived::{PdaRun, Usage};
pub use model::{Acceptance, Pda, PdaMove, StackSymbol};
