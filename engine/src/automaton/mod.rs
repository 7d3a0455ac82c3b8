//! Finite and pushdown automata and their algorithms. Nothing here knows how an automaton is written.
//!
//! Every question is a method of [`Automaton`] or [`Pda`]. It is answered in ids ([`State`], [`Letter`],
//! [`StackSymbol`]), whose names the automaton has. Below, there are n states and m moves, and w is the word's length.
//!
//! | to find | call | cost |
//! |---|---|---|
//! | unreachable and dead states | [`Automaton::is_reachable`], [`Automaton::is_productive`] | m, once |
//! | how a word is read | [`Automaton::run`], [`Automaton::accepting_path`] | m w |
//! | a deterministic automaton | [`Automaton::determinised`] | at worst 2ⁿ |
//! | the smallest one; states that could be merged | [`Automaton::minimised`]; [`Automaton::equivalent_states`] | m log n, once it is deterministic |
//! | whether two have the same words | [`Automaton::compare`] | exact; at worst exponential, but it builds only the sets that it needs |
//! | a pushdown automaton's grammar; its useless moves | [`Pda::to_grammar`]; [`Pda::move_usage`] | at worst m n³, once |
//! | how a pushdown automaton reads a word | [`Pda::run`] | its grammar, and at worst w³ |
//!
//! ```
//! use sentential_engine::Automaton;
//!
//! let automaton: Automaton = "(START) |- p\n p a p\n p a q\n q -| (FINAL)".parse()?;
//! let a = automaton.letter("a").expect("it is on a move");
//! let after_a = &automaton.run(&[a])[1];
//! assert_eq!(after_a.iter().map(|&state| automaton.state_name(state)).collect::<Vec<_>>(), ["p", "q"]);
//! # Ok::<(), sentential_engine::ParseError>(())
//! ```
//!
//! A *move* is a transition, and its *label* a letter or ε. A state is *dead* if no word leads from it to a final one.

// A type's page lists its methods in the order of these modules, so what a newcomer needs comes first.
mod builder;
mod constructions;
mod minimise;
mod products;
mod subsets;

mod analysis;
mod comparison;
mod equivalence;
mod inclusion;
mod model;
mod pushdown;
mod words;

pub use analysis::Choice;
pub use builder::AutomatonBuilder;
pub(crate) use model::Sketch;
pub use model::{Automaton, Letter, Move, State};
pub(crate) use products::joint_alphabet;
pub use pushdown::{Acceptance, Pda, PdaBuilder, PdaMove, PdaRun, StackSymbol, Usage};
pub(crate) use subsets::{Subsets, check_size};
