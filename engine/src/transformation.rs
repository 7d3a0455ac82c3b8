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
    /// The subset construction.
    Determinize,
    /// The smallest deterministic automaton, without a dead state.
    Minimize,
    /// Gives every state a move on every letter.
    Complete,
    /// The other words over the alphabet.
    Complement,
    /// A grammar of productions `A → aB` and `A → ε`, for a regular language.
    StronglyRightLinear,
    /// A grammar of productions `A → Ba` and `A → ε`, for a regular language.
    LeftLinear,
    /// A finite automaton, for a regular language.
    ToAutomaton,
    /// A regular expression, for a regular language.
    ToRegex,
    /// A grammar, from an automaton or an expression.
    ToGrammar,
    /// A pushdown automaton, from a grammar.
    ToPda,
    /// Makes a pushdown automaton accept by empty stack.
    ToEmptyStack,
    /// Makes a pushdown automaton accept by final state.
    ToFinalState,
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
    (Transformation::Determinize, "determinize", "Make deterministic (subset construction)"),
    (Transformation::Minimize, "minimize", "Minimise"),
    (Transformation::Complete, "complete", "Complete with a sink state"),
    (Transformation::Complement, "complement", "Complement (changes the language)"),
    (Transformation::StronglyRightLinear, "strongly-right-linear", "Convert to a strongly right-linear grammar"),
    (Transformation::LeftLinear, "left-linear", "Convert to a left-linear grammar"),
    (Transformation::ToAutomaton, "to-automaton", "Convert to a finite automaton"),
    (Transformation::ToRegex, "to-regex", "Convert to a regular expression"),
    (Transformation::ToGrammar, "to-grammar", "Convert to a grammar"),
    (Transformation::ToPda, "to-pda", "Convert to a pushdown automaton"),
    (Transformation::ToEmptyStack, "to-empty-stack", "Accept by empty stack"),
    (Transformation::ToFinalState, "to-final-state", "Accept by final state"),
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

    pub(crate) fn is_only_for_automata(self) -> bool {
        use Transformation::{Complement, Complete, Determinize, Minimize, ToEmptyStack, ToFinalState};
        matches!(self, Determinize | Minimize | Complete | Complement | ToEmptyStack | ToFinalState)
    }

    /// The refusal for something that it does not apply to, with the way round where there is one.
    pub(crate) fn not_for(self, what: &str) -> Refusal {
        let remark = match self {
            Self::Complement => {
                "context-free languages are not closed under complement; for a regular one, apply `to-automaton` first"
            }
            Self::Determinize | Self::Minimize | Self::Complete => {
                "it is for finite automata; for a regular language, apply `to-automaton` first"
            }
            Self::ToEmptyStack | Self::ToFinalState => "it is for pushdown automata; `to-pda` makes one of a grammar",
            _ => "it is for grammars; `to-grammar` makes one",
        };
        Refusal::NotApplicable(format!("this is {what}, but {remark}"))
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
