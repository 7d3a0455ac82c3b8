//! Whether a language is regular. For grammars that is undecidable, so the answer is a proof either way, or unknown.
//!
//! [`Language::regularity`] tries these in turn:
//!
//! | method | shows | cost |
//! |---|---|---|
//! | the grammar's shape: no self-embedding, or a single terminal | regular | linear |
//! | `family`: a pump of the grammar gives prefixes that suffixes tell apart | not regular | a few parses for each pump |
//! | `learning`: an automaton is guessed, and then proved equal to the grammar | regular | a comparison for each guess |

mod family;
mod learning;

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::{Explanation, Language};
use crate::automaton::Automaton;
use crate::grammar::{Form, Grammar, Regularity, Terminal};
use crate::{Budget, Error};

/// Whether a language is regular.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RegularityVerdict {
    /// It is proved to be.
    #[non_exhaustive]
    Regular {
        /// How, as a phrase for people. Its wording may change.
        proof: String,
        /// The steps, if there are more than that phrase. The grammar is on the left, and its automaton on the right.
        explanation: Explanation,
    },
    /// It is proved not to be.
    #[non_exhaustive]
    NotRegular {
        /// The argument, for people, without its last full stop. Its wording may change.
        proof: String,
        /// The prefixes and suffixes of that argument.
        family: Family,
        /// The steps that show its words to be in the language. The grammar is on the left, and they are on the right.
        explanation: Explanation,
    },
    /// Neither was proved within the budget.
    Unknown,
}

/// Five words, as the names of their terminals. Any two of the prefixes `u vⁱ`, for i = 0, 1, 2…, are told apart by a
/// suffix `w xʲ y`: with it, just one of them is in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// The start of each prefix.
    pub u: Vec<String>,
    /// What a prefix repeats.
    pub v: Vec<String>,
    /// The start of each suffix.
    pub w: Vec<String>,
    /// What a suffix repeats.
    pub x: Vec<String>,
    /// The end of each suffix.
    pub y: Vec<String>,
}

impl<'a> Language<'a> {
    /// Tries to prove the language regular, or not regular.
    pub fn regularity(self, budget: &Budget) -> RegularityVerdict {
        let regular =
            |proof: &str| RegularityVerdict::Regular { proof: proof.into(), explanation: Explanation::default() };
        let grammar = match self {
            Self::Automaton(_) => return regular("it is given by a finite automaton"),
            Self::Regex(_) => return regular("it is given by a regular expression"),
            _ => self.grammar(budget),
        };
        let Ok(grammar) = grammar else { return RegularityVerdict::Unknown };
        let whose = if matches!(self, Self::Pushdown(_)) { "the automaton's grammar" } else { "the grammar" };
        match grammar.regularity() {
            Some(Regularity::Form(Form::LeftLinear)) => regular(&format!("{whose} is left-linear")),
            Some(Regularity::Form(_)) => regular(&format!("{whose} is right-linear")),
            Some(Regularity::Finite) => regular("the language is finite"),
            Some(_) => regular(&format!("in {whose} no nonterminal derives itself with terminals on both sides")),
            None if grammar.useful_terminals().len() <= 1 => {
                regular("it has a single terminal, and every context-free language of that kind is regular (Parikh)")
            }
            None => decide(&grammar, budget).0,
        }
    }

    /// A finite automaton for it, even if its grammar is self-embedding, provided that it is proved regular.
    pub(super) fn proved_automaton(self, budget: &Budget) -> Result<Cow<'a, Automaton>, Error> {
        match self.automaton(budget) {
            Err(Error::NotProvedRegular) => {
                decide(&*self.grammar(budget)?, budget).1.map(Cow::Owned).ok_or(Error::NotProvedRegular)
            }
            found => found,
        }
    }
}

/// The verdict on a self-embedding grammar, and its automaton if it is regular.
fn decide(grammar: &Grammar, budget: &Budget) -> (RegularityVerdict, Option<Automaton>) {
    let refuted = |effort, share: u64| budget.slice(budget.left() / share, |part| family::find(grammar, effort, part));
    let regular = |(automaton, explanation): (Automaton, Explanation)| {
        let states = automaton.states().len();
        let noun = if states == 1 { "state" } else { "states" };
        let proof = format!("the grammar is proved equal to a finite automaton of {states} {noun}");
        (RegularityVerdict::Regular { proof, explanation }, Some(automaton))
    };
    let irregular = |verdict| (verdict, None);
    (refuted(family::Effort::Shortest, 2).map(irregular))
        .or_else(|| budget.slice(budget.left() / 4 * 3, |part| learning::by_bounds(grammar, part)).map(regular))
        .or_else(|| refuted(family::Effort::Varied, 3).map(irregular))
        .or_else(|| learning::by_queries(grammar, budget).map(regular))
        .unwrap_or((RegularityVerdict::Unknown, None))
}

impl Grammar {
    /// The terminals that occur in words.
    fn useful_terminals(&self) -> BTreeSet<Terminal> {
        let useful = self.productions().filter(|&production| self.is_useful_production(production));
        useful.flat_map(|production| self.body(production)).filter_map(|symbol| symbol.terminal()).collect()
    }
}
