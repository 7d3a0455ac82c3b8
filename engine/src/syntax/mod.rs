//! Text to models and back. Reading never fails: it gives a model, if there is one, and a list of problems.

mod aut;
mod cfg;
mod chars;
mod directive;
mod foreign;
mod lexeme;
mod problem;
mod text;
mod word;

pub use aut::AutomatonFile;
pub use cfg::{Element, Expression, GrammarFile, Operator, Refactoring, UnrestrictedFile, Usefulness};
pub use directive::Directive;
pub use lexeme::Lexeme;
pub use problem::{Fix, Problem, ProblemKind};
pub use text::{Edit, Span, apply};
pub use word::UnknownTerminal;

/// The longest text that is read, in bytes.
pub const MAX_TEXT_LENGTH: usize = 64 << 20;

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
}

impl Reading {
    /// What the reader has to say, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        match self {
            Reading::Grammar(file) => file.problems(),
            Reading::Automaton(file) => file.problems(),
            Reading::Unrestricted(file) => file.problems(),
            Reading::Nothing(problems) => problems,
        }
    }

    /// The directives, in the order of the text.
    pub fn directives(&self) -> &[Directive] {
        match self {
            Reading::Grammar(file) => file.directives(),
            Reading::Automaton(file) => &file.directives,
            Reading::Unrestricted(file) => file.directives(),
            Reading::Nothing(_) => &[],
        }
    }
}

/// Reads a text in whichever notation it uses. Without a `kind`, the content decides that too.
pub fn read(text: &str, kind: Option<FileKind>) -> Reading {
    if text.len() > MAX_TEXT_LENGTH {
        return Reading::Nothing(vec![Problem::too_large()]);
    }
    if let Some(cause) = foreign::other_format(text) {
        return Reading::Nothing(vec![Problem::unsupported(text, cause)]);
    }
    let guess = || if aut::has_markers(text) { FileKind::Automaton } else { FileKind::Grammar };
    match kind.unwrap_or_else(guess) {
        FileKind::Grammar => cfg::read(text),
        FileKind::Automaton => aut::read(text),
    }
}
