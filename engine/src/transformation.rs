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
    /// Removes productions `A → B`.
    RemoveUnit,
    /// Chomsky normal form.
    Cnf,
    /// Greibach normal form.
    Gnf,
    /// Removes left recursion: direct, indirect, and behind nullable symbols.
    RemoveLeftRecursion,
    /// Factors out the common prefixes of alternatives.
    LeftFactor,
    /// Turns each EBNF expression into a rule.
    ExpandEbnf,
    /// Reverses every word.
    Reverse,
    /// The Kleene star of the language.
    Star,
    /// Applies the homomorphism of the file's `@map` directives.
    Map,
    /// The grammar in NLTK's notation.
    ToNltk,
    /// The grammar as input for Bison.
    ToYacc,
    /// The grammar as input for ANTLR 4.
    ToAntlr,
}

const TABLE: &[(Transformation, &str, &str)] = &[
    (Transformation::RemoveUseless, "remove-useless", "Remove useless symbols"),
    (Transformation::RemoveEpsilon, "remove-epsilon", "Remove ε-productions"),
    (Transformation::RemoveUnit, "remove-unit", "Remove unit productions"),
    (Transformation::Cnf, "cnf", "Convert to Chomsky normal form"),
    (Transformation::Gnf, "gnf", "Convert to Greibach normal form"),
    (Transformation::RemoveLeftRecursion, "remove-left-recursion", "Remove left recursion"),
    (Transformation::LeftFactor, "left-factor", "Left-factor common prefixes"),
    (Transformation::ExpandEbnf, "expand-ebnf", "Expand EBNF into plain rules"),
    (Transformation::Reverse, "reverse", "Reverse every word (changes the language)"),
    (Transformation::Star, "star", "Take the Kleene star (changes the language)"),
    (Transformation::Map, "map", "Apply the homomorphism (changes the language)"),
    (Transformation::ToNltk, "to-nltk", "Export for NLTK"),
    (Transformation::ToYacc, "to-yacc", "Export for Bison"),
    (Transformation::ToAntlr, "to-antlr", "Export for ANTLR 4"),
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

    /// Whether its result is a new file for another tool, which has none of this file's comments.
    pub fn is_export(self) -> bool {
        matches!(self, Self::ToNltk | Self::ToYacc | Self::ToAntlr)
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
