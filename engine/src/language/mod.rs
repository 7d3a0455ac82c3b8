//! What spans grammars, automata and expressions: converting, combining and comparing the languages they describe.
//!
//! Wrap any model in a [`Language`], and ask:
//!
//! | question | entry point | cost |
//! |---|---|---|
//! | Which are its short words? | [`Language::words`] | the size of the answer |
//! | Is it another's equal, or part? | [`Language::compare`] | exact for regular languages, and exponential at worst; otherwise undecidable, so it may use the whole budget |
//! | Is it regular? | [`Language::regularity`] | undecidable for grammars; most answers take some thousands of steps |
//! | What is its automaton, or expression? | [`Language::to_automaton`], [`Language::to_regex`] | linear for a right- or left-linear grammar, and exponential at worst |
//!
//! Inside, `prover` and `regularity` search for proofs, `proof` checks them, and `explanation` words them.
//!
//! ```
//! use sentential_engine::language::{Claim, Comparison, Language};
//! use sentential_engine::syntax::{self, Reading};
//! use sentential_engine::Budget;
//!
//! let Reading::Grammar(left) = syntax::read("S -> a S b | ε", None) else { panic!("not a grammar") };
//! let Reading::Grammar(right) = syntax::read("S -> a S b | a b", None) else { panic!("not a grammar") };
//! let (left, right) = (Language::Grammar(left.grammar()), Language::Grammar(right.grammar()));
//! let answer = left.compare(right, Claim::Equal, &Budget::steps(1_000_000));
//! assert!(matches!(answer, Comparison::Fails { word, .. } if word.is_empty()));
//! ```

mod alphabets;
mod combination;
mod comparison;
mod direct;
mod explanation;
mod intersection;
mod linear;
mod proof;
mod prover;
mod regularity;
mod search;
mod unfolding;

use std::borrow::Cow;

pub use combination::Operation;
pub use comparison::{Claim, Comparison, Side};
pub use explanation::Explanation;
pub use regularity::{Family, RegularityVerdict};

use crate::automaton::{Automaton, Pda};
use crate::error::Misuse;
use crate::grammar::{Grammar, Unrestricted};
use crate::regex::Regex;
use crate::transformation::Kind;
use crate::{Budget, Error, Exhausted, Refusal, Transformation};

/// Any description of a language. Between two descriptions, terminals and letters of one name are the same.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Language<'a> {
    /// A context-free grammar.
    Grammar(&'a Grammar),
    /// A finite automaton.
    Automaton(&'a Automaton),
    /// A pushdown automaton.
    Pushdown(&'a Pda),
    /// A regular expression.
    Regex(&'a Regex),
    /// A grammar that is not context-free.
    Unrestricted(&'a Unrestricted),
}

/// The result of a construction.
pub(crate) enum Description {
    Grammar(Box<Grammar>),
    Automaton(Box<Automaton>),
    Pushdown(Box<Pda>),
    Regex(Regex),
}

impl Description {
    fn language(&self) -> Language<'_> {
        match self {
            Self::Grammar(grammar) => Language::Grammar(grammar),
            Self::Automaton(automaton) => Language::Automaton(automaton),
            Self::Pushdown(pda) => Language::Pushdown(pda),
            Self::Regex(regex) => Language::Regex(regex),
        }
    }
}

impl<'a> Language<'a> {
    /// Every word of at most `max_length` terminals, shortest first and then in the order of the terminals' names.
    ///
    /// A set of up to 256 characters is spelled out. A larger one stands by its name, such as `[^"]`.
    pub fn words(self, max_length: usize, budget: &Budget) -> Result<Vec<Vec<String>>, Exhausted> {
        fn spelled<'n, T>(words: Vec<Vec<T>>, name: impl Fn(T) -> &'n str) -> Vec<Vec<String>> {
            words.into_iter().map(|word| word.into_iter().map(|letter| name(letter).into()).collect()).collect()
        }
        if let Some(listable) = self.for_listing(budget).map_err(|_| Exhausted)? {
            return listable.language().words(max_length, budget);
        }
        Ok(match self {
            Self::Unrestricted(grammar) => {
                spelled(grammar.words(max_length, budget)?, |terminal| grammar.name(terminal))
            }
            Self::Automaton(_) | Self::Regex(_) => {
                let automaton = self.automaton(budget).map_err(|_| Exhausted)?;
                spelled(automaton.words(max_length, budget)?, |letter| automaton.letter_name(letter))
            }
            Self::Grammar(_) | Self::Pushdown(_) => {
                let grammar = self.grammar(budget).map_err(|_| Exhausted)?;
                spelled(grammar.words(max_length, budget)?, |terminal| grammar.name(terminal))
            }
        })
    }

    /// An expression for it, if it is proved regular.
    pub fn to_regex(self, budget: &Budget) -> Result<Regex, Refusal> {
        match self {
            Self::Regex(regex) => Ok(regex.simplified(budget)),
            _ => Ok(self.proved_automaton(budget)?.to_regex(budget)?),
        }
    }

    /// A finite automaton for it, if it is proved regular.
    pub fn to_automaton(self, budget: &Budget) -> Result<Automaton, Refusal> {
        Ok(self.proved_automaton(budget)?.into_owned())
    }

    fn automaton(self, budget: &Budget) -> Result<Cow<'a, Automaton>, Error> {
        Ok(Cow::Owned(match self {
            Self::Automaton(automaton) => return Ok(Cow::Borrowed(automaton)),
            Self::Regex(regex) => regex.to_automaton(budget)?,
            _ => self.grammar(budget)?.unfolded(budget)?,
        }))
    }

    fn grammar(self, budget: &Budget) -> Result<Cow<'a, Grammar>, Error> {
        Ok(match self {
            Self::Grammar(grammar) => Cow::Borrowed(grammar),
            Self::Pushdown(pda) => Cow::Borrowed(pda.grammar(budget)?),
            Self::Automaton(_) | Self::Regex(_) => Cow::Owned(self.automaton(budget)?.trimmed().to_grammar()),
            Self::Unrestricted(_) => return Err(Error::NotContextFree),
        })
    }

    /// The conversions, and for an expression also what applies to its automaton.
    pub(crate) fn converted(self, transformation: Transformation, budget: &Budget) -> Result<Description, Refusal> {
        let of_grammar = |grammar| Description::Grammar(Box::new(grammar));
        let of_automaton = |automaton| Description::Automaton(Box::new(automaton));
        Ok(match (transformation, self) {
            (Transformation::ToRegex, _) => Description::Regex(self.to_regex(budget)?),
            (Transformation::ToAutomaton, _) => of_automaton(self.to_automaton(budget)?),
            (Transformation::StronglyRightLinear, _) => {
                of_grammar(self.proved_automaton(budget)?.to_right_linear(budget)?)
            }
            (Transformation::LeftLinear, _) => of_grammar(self.proved_automaton(budget)?.to_left_linear(budget)?),
            (Transformation::ToGrammar, _) => of_grammar(self.grammar(budget)?.useful_part()),
            (Transformation::ToPda, _) => Description::Pushdown(Box::new(Pda::of_grammar(&*self.grammar(budget)?))),
            (Transformation::Determinize, Self::Regex(regex)) => of_automaton(regex.determinised(budget)?),
            (Transformation::Minimize | Transformation::Complete | Transformation::Complement, Self::Regex(regex)) => {
                of_automaton(regex.minimised(budget)?.transformed(transformation, budget)?)
            }
            (_, Self::Regex(_) | Self::Automaton(_)) => {
                of_automaton(self.automaton(budget)?.transformed(transformation, budget)?)
            }
            (_, Self::Pushdown(_)) => return Err(Misuse::WrongKind(transformation, Kind::PushdownAutomaton).into()),
            _ => return Err(Misuse::WrongKind(transformation, Kind::Grammar).into()),
        })
    }
}
