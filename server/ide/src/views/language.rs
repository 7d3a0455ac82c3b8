//! Answers about a whole language: its words, and how it compares with another.

use sentential_engine::Budget;
use sentential_engine::language::{Claim, Comparison, Language};
use sentential_engine::syntax::Reading;

use super::Declined;
use crate::{comparison, wording};

pub fn words(language: Language, max_length: usize, budget: &Budget) -> Result<Vec<Vec<String>>, Declined> {
    let why = "the words up to that length could not all be listed within the budget";
    language.words(max_length, budget).map_err(|_| Declined::OverBudget(why.into()))
}

/// One word a line, spaced as the file spaces them.
pub fn word_lines(reading: &Reading, words: &[Vec<String>]) -> String {
    let is_compact = match reading {
        Reading::Grammar(file) => file.is_compact(),
        Reading::Unrestricted(file) => file.is_compact(),
        other => crate::states_of(other).is_some_and(|file| wording::has_short_letters(file.automaton())),
    };
    let line = |word: &Vec<String>| {
        if word.is_empty() { "ε\n".into() } else { word.join(if is_compact { "" } else { " " }) + "\n" }
    };
    words.iter().map(line).collect()
}

/// The verdict and its reason, with the two sides called so.
pub fn verdict(found: &Comparison, claim: Claim, [left, right]: [&str; 2]) -> String {
    let explained = comparison::explain(found, [left, right]);
    match (found, claim == Claim::Subset) {
        (Comparison::Holds { .. }, true) => format!("Every word of {left} is in {right}.\nProof: {explained}."),
        (Comparison::Holds { .. }, false) => format!("Equal.\nProof: {explained}."),
        (Comparison::Fails { .. }, true) => format!("Not a subset: {explained}."),
        (Comparison::Fails { .. }, false) => format!("Not equal: {explained}."),
        (Comparison::Unknown { .. }, _) => format!("Unknown: {explained}."),
    }
}
