//! Grammar files: a reader for each dialect, and a writer that answers in the same one.
//!
//! ```text
//! text ── a dialect ──▶ tree ── lower, characters/ ──▶ GrammarFile ── edit/, export/ ──▶ text
//! ```
//!
//! A dialect's folder has a [`Reader`], which makes the [`tree`] with the help of [`parse`], and says in a
//! [`notation::Notation`] how to spell what an edit adds. Nothing after the tree knows which dialect made it.

mod characters;
mod declarations;
mod doubt;
mod edit;
pub(super) mod export;
mod file;
pub(super) mod freeform;
mod lower;
mod names;
mod navigation;
mod notation;
mod parse;
mod pins;
mod terminals;
mod token;
mod tree;
mod unrestricted;
pub(super) mod w3c;
pub(super) mod yacc;

#[cfg(test)]
mod tests;

pub use declarations::Expectation;
pub use edit::Refactoring;
pub use file::{Element, GrammarFile, Usefulness};
pub use lower::{Expression, Operator};
pub use unrestricted::UnrestrictedFile;

use super::reading::Origin;
use super::{Directive, Problem, Reading, Span};
use pins::Pins;
use tree::{Parsed, Source};

/// A dialect's way from text to the tree. It adds the syntax errors to the problems.
pub(super) type Reader = for<'t> fn(&Source<'t, '_>, &mut Vec<Problem>) -> Parsed<'t>;

pub(super) fn read(
    reader: Reader,
    origin: Origin,
    text: &str,
    earlier: Option<&GrammarFile>,
    directives: Vec<Directive>,
    mut problems: Vec<Problem>,
) -> Reading {
    let pins = Pins::new(&directives, &mut problems);
    let source = Source {
        text,
        pins: &pins,
        is_never_settings: origin.is_never_settings,
        earlier: earlier.and_then(GrammarFile::as_earlier),
    };
    let mut tree = match reader(&source, &mut problems) {
        Parsed::Tree(tree) => *tree,
        Parsed::Unsupported(cause) => return Reading::Nothing(vec![Problem::unsupported(text, cause)]),
        Parsed::Unrestricted { grammar, compact, note } => {
            let (grammar, dialect, problems) = (*grammar, origin.dialect, vec![note]);
            return Reading::Unrestricted(Box::new(UnrestrictedFile {
                grammar,
                compact,
                dialect,
                directives,
                problems,
            }));
        }
    };
    let lowered = lower::lower(&mut tree);
    let (Some(start), false) = (tree.symbols.start, lowered.places.is_empty()) else {
        if !problems.iter().any(Problem::is_error) {
            let message = "The file has no rules yet. Expected one such as `S -> a S b | ε`.";
            problems.push(Problem::syntax(Span::at(0), message));
        }
        return Reading::Nothing(problems);
    };
    let notes = std::mem::take(&mut tree.notes);
    let mut file = GrammarFile::new(tree, lowered, start, origin, directives, problems);
    file.reserved.extend(pins.tokens);
    // These have fixes, which only the finished file can spell.
    let notes = notes.into_iter().map(|note| file.reading_problem(note));
    let with_fixes: Vec<Problem> = notes.chain(file.duplicate_problems()).collect();
    file.problems.extend(with_fixes);
    file.problems.sort_by_key(|problem| problem.span);
    Reading::Grammar(Box::new(file))
}
