//! Edits to a grammar file, in the file's own notation and with the least change to its text.
//!
//! | file | does |
//! |---|---|
//! | `transform`, `refactor` | the constructions: each has the grammar make a draft, and hands that to `verify` |
//! | `repair` | the fixes for an ambiguity, which keep a parser's `actions` and declarations right |
//! | `atoms` | chooses between the written grammar and the one over atoms, and brings a draft back to the first |
//! | `verify` | reads each result back, pins its reading if need be, and refuses what still reads otherwise |
//! | `rewrite` | turns a draft into edits, with the spacing of `layout` and the names of `fresh` |
//! | `rename`, `format`, `quick_fixes` | the edits that need no draft |
//!
//! All are methods of [`GrammarFile`](super::GrammarFile). Beyond its construction, an edit costs a reading of the
//! result for each attempt, and most need one.

mod actions;
mod atoms;
mod format;
mod fresh;
mod layout;
mod quick_fixes;
mod refactor;
mod rename;
mod repair;
mod rewrite;
mod transform;
mod variables;
mod verify;

pub use refactor::Refactoring;
