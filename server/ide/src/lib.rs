//! What Sentential tells and offers the people who write grammars and automata: diagnostics, hover, fixes, views and
//! reports. The language server and the command line are two front ends to this crate.
//!
//! It has no files, threads or clock of its own, so it runs wherever Rust does. A [`Host`] lends it what there is of
//! those. Plain [`Settings`] are a host that lends nothing.
//!
//! ```
//! use sentential_engine::syntax;
//! use sentential_ide::{Code, Document, Host, Outcome, Settings};
//!
//! let host = Settings::default();
//! let text = "E -> E + E | a\n";
//! let mut document = Document::new("sums.cfg", text);
//! document.search_all(&host);
//!
//! // The searches have found a word with two trees.
//! let diagnostics = document.diagnostics(&host);
//! let ambiguous = diagnostics.iter().find(|found| found.code == Code::Ambiguous).expect("no witness");
//! assert_eq!(&text[ambiguous.span], "E + E");
//!
//! // One of the fixes at that place removes it.
//! let fixes = document.actions(&diagnostics, ambiguous.span, |kind| kind == "quickfix");
//! let fix = fixes.iter().find(|fix| fix.title == "Make `E` left-associative").expect("no fix");
//! let mended = syntax::apply(text, &fix.edits(&host.budget())?);
//! assert_eq!(mended, "E -> E + a | a\n");
//!
//! // A report serialises to the JSON of the command line.
//! let document = document.edited(&mended);
//! let report = document.ambiguity(sentential_engine::grammar::Wanted::First, &host)?;
//! assert_eq!(report.outcome(), Outcome::Yes);
//! assert_eq!(serde_json::to_value(&report)?["verdict"], "unambiguous");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where to start
//!
//! Everything is asked of a [`Document`]. Places are byte offsets into its text.
//!
//! | to | call | cost |
//! |---|---|---|
//! | follow the typing | [`Document::edited`], [`Document::diagnostics`] | near-linear |
//! | find ambiguities, and test the file's own claims | [`Document::search`], then the diagnostics again | a budget for each search |
//! | serve the cursor | [`Document::hover`], [`Document::actions`], [`Document::completions`], [`Document::occurrences`] | near-linear |
//! | fill a preview | [`Document::view`] | a few budgets at most |
//! | answer a command | [`Document::facts`], [`Document::ambiguity`], [`Document::parse`], [`Document::transform`] | a few budgets at most |
//!
//! The *fast tier* is what runs on every edit, and the *slow tier* is what takes a search. A *budget* is the engine's
//! [`Budget`](sentential_engine::Budget): a number of steps after which a search answers "unknown".

#![forbid(unsafe_code, clippy::disallowed_methods, clippy::disallowed_types, clippy::disallowed_macros)]
#![warn(missing_docs, missing_debug_implementations, unnameable_types)]

// The engine's enums may grow, so a match on one needs a `_` arm. Where that would hide a new variant, the function
// denies `clippy::wildcard_enum_match_arm` and gives `_` an arm of its own. Clippy then points at it when one is added.

#[macro_use]
mod named;

mod actions;
mod assumptions;
mod classes;
mod declined;
mod diagnostics;
mod document;
mod editing;
mod host;
mod hover;
mod input;
mod membership;
mod reading;
mod reports;
mod settings;
mod slow;
mod views;
mod wording;

#[cfg(test)]
mod fixture;

pub use actions::Action;
pub use declined::{Declined, Obstacle};
pub use diagnostics::{Code, Diagnostic, Severity};
pub use document::{Document, Label};
pub use editing::{Completion, CompletionKind, Completions, Fold, Occurrence, OutlineEntry, Token};
pub use host::Host;
pub use hover::Hover;
pub use reading::expression_in;
pub use reports::{
    AmbiguityReport, Cause, ComparisonReport, DiagnosticReport, FactsReport, LineRange, Outcome, ParseReport,
    RegularityReport, Show, TableReport, WordsReport,
};
pub use settings::Settings;
pub use slow::Stage;
pub use views::{Block, Cell, Drawing, Medium, Part, PictureFormat, Question, Subject, Table, View, WordView};
