//! Reads, analyses and transforms context-free grammars and automata. No I/O, no async, no protocol.
//!
//! ```
//! use sentential_engine::grammar::{Verdict, Wanted};
//! use sentential_engine::syntax::{self, Reading};
//! use sentential_engine::Budget;
//!
//! let Reading::Grammar(file) = syntax::read("E -> E + E | a", None) else { panic!("not a grammar") };
//! let report = file.grammar().ambiguity(Wanted::First, &Budget::steps(1_000_000));
//! assert_eq!(report.verdict, Verdict::Ambiguous);
//! assert_eq!(report.witnesses[0].word().map(|word| word.len()), Some(5));
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod automaton;
mod budget;
pub mod draw;
mod error;
pub mod grammar;
mod graph;
mod ids;
mod interning;
pub mod language;
mod regex;
pub mod syntax;
mod transformation;

pub use budget::{Budget, Exhausted};
pub use error::{Error, Refusal};
pub use regex::Regex;
pub use transformation::Transformation;
