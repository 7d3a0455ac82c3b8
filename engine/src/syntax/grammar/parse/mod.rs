//! The steps from tokens to a [tree](super::tree) that dialects share. A dialect cuts its own tokens, and then calls:
//!
//! 1. [`group_rules`], which finds where each rule starts and ends;
//! 2. [`split_alternatives`], which also finds the syntax errors;
//! 3. [`nest_expressions`], if it has EBNF's brackets and repetitions;
//! 4. a [`Resolver`], which gives each name and literal its symbol.
//!
//! Each step is linear in the number of tokens, and none knows which dialect calls it.

mod alternatives;
mod expressions;
pub mod percent;
mod resolve;
mod rules;

pub use alternatives::{Splitting, opening_bar, split_alternatives};
pub use expressions::nest_expressions;
pub use resolve::Resolver;
pub use rules::{group_rules, is_half_rule};
