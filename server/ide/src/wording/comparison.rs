//! Comparisons as people write and read them, for `compare` and for `@equals` and `@subset-of`.

use sentential_engine::language::{Comparison, Language, Side};

use sentential_engine::{Budget, Regex};

use crate::wording::{self, count};

/// An expression is shown in passing only if it is this short, and found in this many steps.
const SHORT_EXPRESSION: usize = 60;
const EXPRESSION_STEPS: u64 = 150_000;

/// The language as an expression, if it is regular and one that a person can read is at hand.
pub fn short_expression(language: Language) -> Option<String> {
    short_expression_within(language, &Budget::steps(EXPRESSION_STEPS))
}

/// The same, where it may take more to prove the language regular.
pub fn short_expression_within(language: Language, budget: &Budget) -> Option<String> {
    let found: Regex = language.to_regex(budget).ok()?;
    Some(found.to_string()).filter(|printed| printed.chars().count() <= SHORT_EXPRESSION)
}

/// The outcome as a sentence without its full stop, with the two sides called so.
pub fn explain(comparison: &Comparison, [left, right]: [&str; 2]) -> String {
    match comparison {
        Comparison::Holds { proof, .. } => proof.clone(),
        Comparison::Fails { word, only_in, is_shortest, .. } => {
            let (has, lacks) = if *only_in == Side::Left { (left, right) } else { (right, left) };
            let remark = if *is_shortest && !word.is_empty() { ". No shorter word shows it" } else { "" };
            format!("`{}` is in {has}, but not in {lacks}{remark}", wording::word(word))
        }
        Comparison::Unknown { agree_up_to: Some(length), proved_subset, explanation, .. } => {
            let half = proved_subset.map_or(String::new(), |side| {
                let (within, around) = if side == Side::Left { (left, right) } else { (right, left) };
                format!(". Every word of {within} is proved to be in {around}")
            });
            let open = explanation.open_goal().map_or(String::new(), |goal| format!(". The goal {goal} stayed open"));
            let length = count(*length, "terminal");
            format!(
                "no word of up to {length} refutes it, nor any that was sampled, but no proof was found{half}{open}"
            )
        }
        Comparison::Unknown { .. } => "the comparison does not fit the budget".into(),
    }
}

/// At most so many lines of a proof, and then how many are left out.
pub fn first_steps(steps: &[String], limit: usize) -> String {
    let mut text = steps[..steps.len().min(limit)].join("\n");
    if steps.len() > limit {
        text += &format!("\n… and {} more, which `sentential compare --explain` prints", steps.len() - limit);
    }
    text
}
