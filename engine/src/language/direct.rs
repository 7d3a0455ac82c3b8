//! Conversions, combinations and comparison as methods of the models, each with the type of its result.

use super::combination::joined;
use super::{Claim, Comparison, Language, Operation};
use crate::{Automaton, Budget, Error, Grammar, Pda, Regex};

macro_rules! as_language {
    ($($model:ident is $variant:ident),*) => {$(
        impl<'a> From<&'a $model> for Language<'a> {
            fn from(model: &'a $model) -> Self {
                Language::$variant(model)
            }
        }

        /// # Comparison
        impl $model {
            /// Tests a claim about its language, on the left, and that of any other model: see [`Language::compare`].
            pub fn compare<'a>(&self, other: impl Into<Language<'a>>, claim: Claim, budget: &Budget) -> Comparison {
                Language::from(self).compare(other.into(), claim, budget)
            }
        }
    )*};
}

as_language!(Grammar is Grammar, Automaton is Automaton, Pda is Pushdown, Regex is Regex);

/// # Conversions and combinations
///
/// What needs a regular language fails with [`Error::NotProvedRegular`] if no proof of that is found.
impl Grammar {
    /// The pushdown automaton that expands the nonterminal on top of its stack, and matches the terminal.
    pub fn to_pda(&self) -> Pda {
        Pda::of_grammar(self)
    }

    /// A finite automaton of the same language. It can be exponential, though not for a linear grammar.
    pub fn to_automaton(&self, budget: &Budget) -> Result<Automaton, Error> {
        Ok(Language::Grammar(self).proved_automaton(budget)?.into_owned())
    }

    /// An expression of the same language.
    pub fn to_regex(&self, budget: &Budget) -> Result<Regex, Error> {
        self.to_automaton(budget)?.to_regex(budget)
    }

    /// The same language, with only productions `A → aB` and `A → ε`.
    pub fn to_right_linear(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.to_automaton(budget)?.to_right_linear(budget)
    }

    /// The same language, with only productions `A → Ba` and `A → ε`.
    pub fn to_left_linear(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.to_automaton(budget)?.to_left_linear(budget)
    }

    /// The grammar of the words of either. The other's nonterminals are renamed where they clash.
    pub fn union(&self, other: &Grammar) -> Grammar {
        self.joined_with(other, Operation::Union)
    }

    /// The grammar of a word of this one, followed by a word of the other.
    pub fn concatenation(&self, other: &Grammar) -> Grammar {
        self.joined_with(other, Operation::Concatenation)
    }

    fn joined_with(&self, other: &Grammar, operation: Operation) -> Grammar {
        joined(&self.beside(other.terminal_names()), &other.beside(self.terminal_names()), operation).without_useless()
    }

    /// The grammar of its words that the automaton accepts. It is at most cubic in the automaton's states.
    pub fn intersection(&self, automaton: &Automaton, budget: &Budget) -> Result<Grammar, Error> {
        self.filtered(automaton, true, budget)
    }

    /// The grammar of its words that the automaton rejects. The automaton is made deterministic on the way.
    pub fn difference(&self, automaton: &Automaton, budget: &Budget) -> Result<Grammar, Error> {
        self.filtered(automaton, false, budget)
    }
}

/// # Conversions
///
/// They fail with [`Error::NotProvedRegular`] if no proof is found that the language is regular.
impl Pda {
    /// A finite automaton of the same language.
    pub fn to_automaton(&self, budget: &Budget) -> Result<Automaton, Error> {
        Ok(Language::Pushdown(self).proved_automaton(budget)?.into_owned())
    }

    /// An expression of the same language.
    pub fn to_regex(&self, budget: &Budget) -> Result<Regex, Error> {
        self.to_automaton(budget)?.to_regex(budget)
    }
}

/// # Conversions
impl Regex {
    /// A right-linear grammar of the same language.
    pub fn to_grammar(&self, budget: &Budget) -> Result<Grammar, Error> {
        Ok(Language::Regex(self).grammar(budget)?.into_owned())
    }
}
