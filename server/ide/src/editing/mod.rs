//! What any editor offers while one types. Each file adds its methods to [`Document`](crate::Document).
//!
//! | file | gives |
//! |---|---|
//! | `names` | definitions, references and renaming |
//! | `outline` | the outline and the folds |
//! | `colours` | semantic tokens |
//! | `completion` | symbols, directives and snippets |
//! | `annotations` | inlay hints, and the lens with the summary |
//!
//! None searches. Each goes over the whole file once for each call, and keeps nothing.

pub mod annotations;
mod colours;
mod completion;
mod names;
mod outline;

pub use colours::Token;
pub use completion::{Completion, CompletionKind, Completions};
pub use names::Occurrence;
pub use outline::{Fold, OutlineEntry};
