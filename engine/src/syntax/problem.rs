//! What a reader has to say about a text.

use super::text::{self, Edit, Span};
use super::{MAX_TEXT_LENGTH, chars};

/// A reader words no more errors than this, and no more repeats. Each takes far more memory than the text that it is about.
pub(crate) const MAX_PROBLEMS: usize = 100_000;

/// Adds the problem, unless there are more than anyone could mend.
pub(crate) fn note(problems: &mut Vec<Problem>, problem: Problem) {
    if problems.len() < MAX_PROBLEMS {
        problems.push(problem);
    }
}

/// The kinds of [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemKind {
    /// Text that could not be read, and was left out of the model.
    Syntax,
    /// The text passes a limit.
    TooLarge,
    /// The file is something else.
    Unsupported,
    /// An alternative or a move is repeated.
    Duplicate,
    /// A doubtful spelling, and how it was read.
    Reading,
    /// A rule has several symbols on its left.
    NotContextFree,
    /// An Aldebaran header disagrees with the body.
    HeaderMismatch,
}

impl ProblemKind {
    /// The code of the diagnostic that shows it.
    pub fn code(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::TooLarge => "too-large",
            Self::Unsupported => "unsupported-format",
            Self::Duplicate => "duplicate",
            Self::Reading => "reading",
            Self::NotContextFree => "not-context-free",
            Self::HeaderMismatch => "header-mismatch",
        }
    }
}

/// One remark about one place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// Its kind.
    pub kind: ProblemKind,
    /// Where it is.
    pub span: Span,
    /// What to tell the user.
    pub message: String,
    /// Other places that bear on it, each with a label.
    pub related: Vec<(Span, String)>,
    /// Ways to mend it.
    pub fixes: Vec<Fix>,
}

/// A change with a title for a menu.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// The title.
    pub title: String,
    /// The change.
    pub edits: Vec<Edit>,
}

impl Problem {
    /// The problem of a text longer than [`MAX_TEXT_LENGTH`], for callers that would rather not load it.
    pub fn too_large() -> Self {
        let message = format!("The file is larger than the limit of {} MiB.", MAX_TEXT_LENGTH >> 20);
        Self::new(ProblemKind::TooLarge, Span::at(0), message)
    }

    /// Whether part of the text was left out of the model.
    pub fn is_error(&self) -> bool {
        match self.kind {
            ProblemKind::Syntax | ProblemKind::TooLarge | ProblemKind::Unsupported => true,
            ProblemKind::Duplicate
            | ProblemKind::Reading
            | ProblemKind::NotContextFree
            | ProblemKind::HeaderMismatch => false,
        }
    }

    pub(crate) fn new(kind: ProblemKind, span: Span, message: impl Into<String>) -> Self {
        Self { kind, span, message: message.into(), related: Vec::new(), fixes: Vec::new() }
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(ProblemKind::Syntax, span, message)
    }

    /// It sits on the first line that has any text.
    pub(crate) fn unsupported(text: &str, cause: &str) -> Self {
        let line = text::lines(text).map(chars::trim).find(|line| !line.is_empty());
        let span =
            line.filter(|line| !line.contains(char::is_control)).map_or(Span::at(0), |line| Span::of(text, line));
        Self::new(ProblemKind::Unsupported, span, format!("Sentential does not read this file: {cause}."))
    }

    pub(crate) fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub(crate) fn fix(mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: text::normalise(edits.into_iter().collect()) });
        self
    }
}
