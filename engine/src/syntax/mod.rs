//! Text to models and back. Reading never fails: it gives a model, if there is one, and a list of problems.

mod aut;
mod cfg;
mod chars;
mod conversion;
mod directive;
mod foreign;
mod lexeme;
mod mapping;
mod problem;
mod regex;
mod text;
mod word;

use crate::Refusal;
use crate::language::Language;
pub use aut::{AutomatonFile, PushdownFile};
pub use cfg::{Element, Expression, GrammarFile, Operator, Refactoring, UnrestrictedFile, Usefulness};
pub use conversion::{changes_kind, combine, convert};
pub use directive::Directive;
pub use lexeme::Lexeme;
pub use problem::{Fix, Problem, ProblemKind};
pub use regex::read_regex;
pub use text::{Edit, Span, apply};
pub use word::UnknownTerminal;

/// The longest text that is read, in bytes.
pub const MAX_TEXT_LENGTH: usize = 64 << 20;

/// Refuses a result that is too long to be read again.
fn check_length(text: &str) -> Result<(), Refusal> {
    if text.len() > MAX_TEXT_LENGTH { Err(Refusal::TooLarge { limit: MAX_TEXT_LENGTH, unit: "bytes" }) } else { Ok(()) }
}

/// What a file is meant to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A `.cfg` or yacc file.
    Grammar,
    /// An `.aut` file.
    Automaton,
}

/// What a text turned out to hold.
#[derive(Debug)]
#[non_exhaustive]
pub enum Reading {
    /// A context-free grammar, from the rules that could be read.
    Grammar(Box<GrammarFile>),
    /// A finite automaton, from the lines that could be read.
    Automaton(Box<AutomatonFile>),
    /// A grammar that is not context-free.
    Unrestricted(Box<UnrestrictedFile>),
    /// Nothing to analyse; the problems say why.
    Nothing(Vec<Problem>),
    /// A pushdown automaton, from the lines that could be read.
    Pushdown(Box<PushdownFile>),
}

impl Reading {
    /// What the reader has to say, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        match self {
            Reading::Grammar(file) => file.problems(),
            Reading::Automaton(file) => file.problems(),
            Reading::Unrestricted(file) => file.problems(),
            Reading::Pushdown(file) => file.states().problems(),
            Reading::Nothing(problems) => problems,
        }
    }

    /// The directives, in the order of the text.
    pub fn directives(&self) -> &[Directive] {
        match self {
            Reading::Grammar(file) => file.directives(),
            Reading::Automaton(file) => &file.directives,
            Reading::Unrestricted(file) => file.directives(),
            Reading::Pushdown(file) => &file.states().directives,
            Reading::Nothing(_) => &[],
        }
    }

    /// The language that it describes.
    pub fn language(&self) -> Option<Language<'_>> {
        match self {
            Reading::Grammar(file) => Some(Language::Grammar(file.grammar())),
            Reading::Automaton(file) => Some(Language::Automaton(file.automaton())),
            Reading::Unrestricted(file) => Some(Language::Unrestricted(file.grammar())),
            Reading::Pushdown(file) => Some(Language::Pushdown(file.pda())),
            Reading::Nothing(_) => None,
        }
    }
}

/// Reads a text in whichever notation it uses. Without a `kind`, the content decides that too.
pub fn read(text: &str, kind: Option<FileKind>) -> Reading {
    reread(&Reading::Nothing(Vec::new()), text, kind)
}

/// Gives what [`read`] does, but sooner if `earlier` is the reading of a text that differs only within one rule.
pub fn reread(earlier: &Reading, text: &str, kind: Option<FileKind>) -> Reading {
    if text.len() > MAX_TEXT_LENGTH {
        return Reading::Nothing(vec![Problem::too_large()]);
    }
    if let Some(cause) = foreign::other_format(text) {
        return Reading::Nothing(vec![Problem::unsupported(text, cause)]);
    }
    let guess = || if aut::has_markers(text) { FileKind::Automaton } else { FileKind::Grammar };
    match kind.unwrap_or_else(guess) {
        FileKind::Grammar => cfg::read(text, if let Reading::Grammar(file) = earlier { Some(file) } else { None }),
        FileKind::Automaton => aut::read(text),
    }
}
