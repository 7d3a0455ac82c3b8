//! Regular expressions: to automata by derivatives, and back by eliminating states.

mod derivatives;
mod elimination;
mod terms;
mod tidy;

use std::sync::Arc;

pub(crate) use terms::{EMPTY, EPSILON, MAX_DEPTH, Shape, Term, Terms};

use crate::interning::Names;

/// A regular expression. [`crate::syntax::read_regex`] reads one, and it prints as it would be typed, less the slashes.
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) terms: Terms,
    pub(crate) root: Term,
    pub(crate) letters: Arc<Names>,
}
