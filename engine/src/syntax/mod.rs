//! Text to models and back, with the place of everything: the part of the engine that an editor needs.
//!
//! | to | use |
//! |---|---|
//! | get a model from a string, and no more | [`str::parse`], as on the [front page](crate) |
//! | read a file as its author wrote it, errors and all | [`read`], or [`read_with`] to choose a [`Dialect`] or a start symbol |
//! | ask where a symbol is, or edit a file in its own notation | the [`GrammarFile`] or [`AutomatonFile`] in the [`Reading`] |
//! | read an expression | [`read_regex`] |
//! | print a conversion or a combination as a new file | [`convert`], [`combine`] |
//!
//! Reading never fails: it gives a model, if there is one, and a list of [`Problem`]s. It takes time linear in the
//! text. An edit costs one more reading, because its result is read back and compared before it is returned.
//!
//! ```
//! use sentential_engine::syntax::{self, Reading};
//! use sentential_engine::{Budget, Transformation};
//!
//! let text = "S → aS | T  # the comment stays\nT → b\n";
//! let Reading::Grammar(file) = syntax::read(text, None) else { panic!("not a grammar") };
//! let edits = file.transform(Transformation::RemoveUnit, &Budget::steps(100_000))?;
//! assert_eq!(syntax::apply(text, &edits), "S → aS | b  # the comment stays\n");
//! # Ok::<(), sentential_engine::Refusal>(())
//! ```

mod assumption;
mod automaton;
mod chars;
mod conversion;
mod count;
mod dialect;
mod directive;
mod foreign;
mod grammar;
mod lexeme;
mod mapping;
mod models;
mod obstacle;
mod options;
mod problem;
mod reading;
mod real_text;
mod regex;
mod tex;
mod text;
mod word;

use crate::Refusal;
pub use assumption::{Assumption, AssumptionKind};
pub use automaton::{AutomatonFile, PushdownFile};
pub use conversion::{changes_kind, combine, convert};
pub use dialect::Dialect;
pub use directive::Directive;
pub use grammar::{Element, Expectation, Expression, GrammarFile, Operator, Refactoring, UnrestrictedFile, Usefulness};
pub use lexeme::Lexeme;
pub use models::{ParseError, Word};
pub use options::{FileKind, Options, UnknownStart};
pub use problem::{Fix, Problem, ProblemKind};
pub use reading::{Reading, read, read_with, reread};
pub use regex::read_regex;
pub use text::{Edit, Span, apply};
pub use word::UnknownTerminal;

/// The longest text that is read, in bytes.
pub const MAX_TEXT_LENGTH: usize = 64 << 20;

/// Refuses a result that is too long to be read again.
fn check_length(text: &str) -> Result<(), Refusal> {
    if text.len() > MAX_TEXT_LENGTH { Err(Refusal::TooLarge { limit: MAX_TEXT_LENGTH, unit: "bytes" }) } else { Ok(()) }
}
