//! Hover, as Markdown.

mod assertion;
mod grammar;
mod state;

use sentential_engine::Budget;
use sentential_engine::syntax::{Reading, Span};

use super::SlowResults;

/// Hover must be instant, so its searches get little.
pub const STEPS: u64 = 2_000_000;

pub fn at(reading: &Reading, slow: &SlowResults, offset: usize, budget: &Budget) -> Option<(Span, String)> {
    let (span, paragraphs) = assertion::at(reading, offset, budget).or_else(|| match reading {
        Reading::Grammar(file) => grammar::at(file, slow, offset, budget),
        Reading::Automaton(file) => state::finite(file, offset),
        Reading::Pushdown(file) => state::pushdown(file, offset),
        _ => None,
    })?;
    Some((span, paragraphs.join("\n\n")))
}

/// A bulleted list of named facts.
fn facts(rows: &[(&str, String)]) -> String {
    rows.iter().map(|(name, value)| format!("- {name}: {value}")).collect::<Vec<_>>().join("\n")
}

fn or_none(list: String) -> String {
    if list.is_empty() { "none".into() } else { list }
}
