//! Regular expressions: to automata by derivatives, and back by eliminating states.
//!
//! An expression is a root in a table of shared [`Terms`], whose constructors simplify as they go. `derivatives` makes
//! an automaton of one, with a state for each written letter at most, or a deterministic one, which can be exponential.
//! `elimination` makes one of an automaton, which can be exponential too, and shortens it by the laws in `tidy`.

mod builder;
mod derivatives;
mod elimination;
mod terms;
mod tidy;

use std::sync::Arc;

pub use builder::RegexBuilder;
pub(crate) use terms::{EMPTY, EPSILON, MAX_COUNTED_SIZE, MAX_DEPTH, Shape, Term, Terms};

use crate::automaton::Letter;
use crate::interning::Names;

/// A regular expression over named letters.
///
/// | to | use |
/// |---|---|
/// | make one | `text.parse()`, [`Regex::builder`], or another model's `to_regex` |
/// | print it | `to_string()`, which gives it as it would be typed, less the slashes |
/// | try words | [`accepts`](Self::accepts), [`spelled_words`](Self::spelled_words) |
/// | get an automaton | [`to_automaton`](Self::to_automaton), [`determinised`](Self::determinised), [`minimised`](Self::minimised) |
/// | shorten, combine or compare it | [`simplified`](Self::simplified), [`union`](Self::union), [`compare`](Self::compare) |
///
/// What it prints parses as the same expression, unless a letter is empty, has a line break or is not in Unicode's NFC.
/// The builder refuses such letters, so they can only come from another model.
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) terms: Terms,
    pub(crate) root: Term,
    pub(crate) letters: Arc<Names>,
}

impl Regex {
    /// A letter's name, without quotes.
    pub fn letter_name(&self, letter: Letter) -> &str {
        self.letters.name(letter.index())
    }
}
