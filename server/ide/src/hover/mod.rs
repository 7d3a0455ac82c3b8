//! Hover, as Markdown: on a directive with a word (`assertion`) or with a language (`comparison`), in a grammar
//! (`grammar`), or on a state (`state`).
//!
//! [`Document::hover`] asks them in that order. Each gives the span that it is about and a list of paragraphs. Hover must
//! be instant, so its searches get a small budget of their own, and an ambiguity is shown only once it has been found.

mod assertion;
mod comparison;
mod grammar;
mod state;

use sentential_engine::syntax::{Reading, Span};

use crate::settings::BACKSTOP;
use crate::{Document, Host};

const STEPS: u64 = 2_000_000;

/// What there is to say about the text under the cursor.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// Markdown, in which the user's own text stays text.
    pub markdown: String,
}

/// Hover.
impl Document {
    /// The facts about the symbol, alternative, state or tested word at the cursor.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn hover(&self, offset: usize, host: &dyn Host) -> Option<Hover> {
        let (reading, budget) = (self.reading(), host.limit(STEPS, BACKSTOP));
        let on_directive =
            assertion::at(reading, offset, &budget).or_else(|| comparison::at(reading, &self.slow, offset));
        let (span, paragraphs) = on_directive.or_else(|| match reading {
            Reading::Grammar(file) => grammar::at(file, &self.slow, offset, &budget),
            Reading::Automaton(file) => state::finite(file, offset),
            Reading::Pushdown(file) => state::pushdown(file, offset),
            Reading::Unrestricted(_) | Reading::Nothing(_) => None,
            _ => None,
        })?;
        Some(Hover { span, markdown: paragraphs.join("\n\n") })
    }
}

/// A bulleted list of named facts.
fn facts(rows: &[(&str, String)]) -> String {
    rows.iter().map(|(name, value)| format!("- {name}: {value}")).collect::<Vec<_>>().join("\n")
}

fn or_none(list: String) -> String {
    if list.is_empty() { "none".into() } else { list }
}
