//! The one table of transformations, which serves code actions and the command line alike.

use crate::Exhausted;

/// A construction that rewrites a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transformation {
    /// Removes unproductive symbols or states, and then unreachable ones.
    RemoveUseless,
    /// Removes ε-productions. If ε is a word, the start symbol keeps one.
    RemoveEpsilon,
    /// Chomsky normal form.
    Cnf,
}

const TABLE: &[(Transformation, &str, &str)] = &[
    (Transformation::RemoveUseless, "remove-useless", "Remove useless symbols"),
    (Transformation::RemoveEpsilon, "remove-epsilon", "Remove ε-productions"),
    (Transformation::Cnf, "cnf", "Convert to Chomsky normal form"),
];

impl Transformation {
    /// Every transformation.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    /// The transformation with this [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|transformation| transformation.name() == name)
    }

    /// Its name on the command line and in code action kinds.
    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    /// Its title in a menu.
    pub fn title(self) -> &'static str {
        TABLE[self as usize].2
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_variants() {
        for (at, row) in TABLE.iter().enumerate() {
            assert_eq!(row.0 as usize, at, "{}", row.1);
        }
    }
}
