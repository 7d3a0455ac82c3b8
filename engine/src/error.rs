//! Why a builder or a construction gave no result. Reasons are typed here, and become a [`Refusal`]'s words only in its `From`s.

use crate::transformation::Kind;
use crate::{Exhausted, Transformation};

/// Why a construction on models gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The budget ended, or the work was cancelled.
    #[error("the construction ran out of budget")]
    Exhausted,
    /// The result would pass the limit that is named.
    #[error("the result would have more than {limit} {unit}")]
    #[non_exhaustive]
    TooLarge {
        /// The limit.
        limit: usize,
        /// What it counts.
        unit: &'static str,
    },
    /// The construction needs a regular language. This one may be regular, but no proof of that was found.
    #[error("the language is not proved regular: a nonterminal derives itself with terminals on both sides")]
    NotProvedRegular,
    /// The construction needs a context-free grammar.
    #[error("the grammar is not context-free")]
    NotContextFree,
    /// A homomorphism maps this name, which is no terminal of the grammar.
    #[error("`{0}` is no terminal of the grammar")]
    UnknownTerminal(String),
    /// A homomorphism maps this name, which is no letter of the automaton.
    #[error("`{0}` is no letter of the automaton")]
    UnknownLetter(String),
    /// A homomorphism maps this name twice.
    #[error("`{0}` is given two images")]
    TwoImages(String),
}

impl From<Exhausted> for Error {
    fn from(_: Exhausted) -> Self {
        Error::Exhausted
    }
}

/// Why a builder's parts make no model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A name is the empty string, which would be taken for ε.
    #[error("a name is empty; ε is an empty list of symbols, or the builder's `epsilon`")]
    EmptyName,
    /// The grammar has no rule.
    #[error("the grammar has no rule")]
    NoRules,
    /// The start symbol, which is named, is the head of no rule.
    #[error("the start symbol `{0}` has no rule")]
    UndefinedStart(String),
    /// The automaton has no start state.
    #[error("the automaton has no start state")]
    NoStart,
    /// An expression cannot be written with this letter, which has a control character or is not in Unicode's NFC.
    #[error("an expression cannot be written with the letter {0:?}")]
    UnwritableLetter(String),
    /// The expression would pass the limit that is named.
    #[error("the expression would have more than {limit} {unit}")]
    #[non_exhaustive]
    TooLarge {
        /// The limit.
        limit: usize,
        /// What it counts.
        unit: &'static str,
    },
}

impl BuildError {
    pub(crate) fn check_names<'a>(mut names: impl Iterator<Item = &'a str>) -> Result<(), Self> {
        if names.any(str::is_empty) { Err(Self::EmptyName) } else { Ok(()) }
    }
}

/// A request that makes no sense. The models' own methods rule these out by their types, so only a function that is
/// told at run time what to do, and to what, can meet one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Misuse {
    #[error("this is {}, but {}", .1.phrase(), .0.way_round())]
    WrongKind(Transformation, Kind),
    #[error("`{}` does not rewrite productions", .0.name())]
    NoRewriting(Transformation),
    #[error("the rule does not have the pattern of this fix")]
    PatternMissing,
    #[error("it takes at least two languages")]
    TooFewOperands,
    #[error("context-free languages are not closed under difference, and what is taken away is not proved regular")]
    DifferenceNotClosed,
    #[error("context-free languages are not closed under intersection, and neither of the two is proved regular")]
    IntersectionNotClosed,
}

/// Why a file was not rewritten.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// Text that was not understood could be lost.
    #[error("the file has syntax errors, and rewriting it could lose text")]
    SyntaxErrors,
    /// The alternatives carry weights.
    #[error("the alternatives carry weights, which the result would make wrong")]
    Weights,
    /// The alternatives carry yacc actions.
    #[error("the alternatives carry yacc actions, which the result would make wrong")]
    Actions,
    /// Nothing would be left of the file.
    #[error("the language is empty, so nothing would be left of the file")]
    EmptyLanguage,
    /// The result would pass the limit that is named.
    #[error("the result would have more than {limit} {unit}")]
    TooLarge {
        /// The limit.
        limit: usize,
        /// What it counts.
        unit: &'static str,
    },
    /// The budget ended, or the work was cancelled.
    #[error("the construction ran out of budget")]
    Exhausted,
    /// The transformation is not for this kind of file, for the reason given.
    #[error("{0}")]
    NotApplicable(String),
    /// The result would not read back as intended.
    #[error("the result cannot be written in this file's notation without changing its meaning")]
    Unwritable,
}

impl From<Exhausted> for Refusal {
    fn from(_: Exhausted) -> Self {
        Refusal::Exhausted
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::Exhausted => Refusal::Exhausted,
            Error::TooLarge { limit, unit } => Refusal::TooLarge { limit, unit },
            Error::NotProvedRegular
            | Error::NotContextFree
            | Error::UnknownTerminal(_)
            | Error::UnknownLetter(_)
            | Error::TwoImages(_) => Refusal::NotApplicable(error.to_string()),
        }
    }
}

impl From<Misuse> for Refusal {
    fn from(misuse: Misuse) -> Self {
        Refusal::NotApplicable(misuse.to_string())
    }
}
