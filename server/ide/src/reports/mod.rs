//! The answers to the commands. A report holds the engine's typed result, and is worded only on request: it serialises
//! to its command's JSON, whose names are a promise, and has a method that words it for people.
//!
//! | command | entry point | cost |
//! |---|---|---|
//! | `check` | [`DiagnosticReport::list`] | linear |
//! | `analyze` | [`Document::facts`](crate::Document::facts) | one budget |
//! | `analyze --show` | [`Document::table`](crate::Document::table) | one budget |
//! | `ambiguity` | [`Document::ambiguity`](crate::Document::ambiguity) | one budget |
//! | `parse` | [`Document::parse`](crate::Document::parse) | a budget for the word, and one for what is shown of it |
//! | `words` | [`Document::words`](crate::Document::words) | one budget |
//! | `compare` | [`ComparisonReport::of`] | one budget |
//! | `regularity` | [`RegularityReport::of`] | one budget |
//!
//! In each file, the private struct named `Json` is the shape of the output. `json` has the shapes that several share.

mod ambiguity;
mod check;
mod facts;
mod json;
mod language;
mod regularity;
mod tables;
mod word;

pub use ambiguity::{AmbiguityReport, Cause};
pub use check::{DiagnosticReport, LineRange};
pub use facts::FactsReport;
pub use language::{ComparisonReport, WordsReport};
pub use regularity::RegularityReport;
pub use tables::TableReport;
pub use word::{ParseReport, Show};

/// What a report comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It holds, and there is a proof.
    Yes,
    /// It does not hold, and there is a witness.
    No,
    /// Neither was found within the budget.
    Unknown,
}
