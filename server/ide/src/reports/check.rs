//! Diagnostics by line and column, for programs that do not have the text.

use ropey::Rope;
use sentential_engine::syntax::Span;
use serde::Serialize;

use crate::{Code, Diagnostic, Label, Severity};

/// One entry of the answer of `sentential check`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DiagnosticReport {
    /// The file's name.
    pub file: String,
    /// What it is about.
    pub code: Code,
    /// How much it matters.
    pub severity: Severity,
    /// Whole sentences, in which backticks mark code.
    pub message: String,
    /// Where it is.
    #[serde(flatten)]
    pub range: LineRange,
    related: Vec<Related>,
}

#[derive(Clone, Debug, Serialize)]
struct Related {
    message: String,
    #[serde(flatten)]
    range: LineRange,
}

/// A span by lines and columns. Both count from 1, and a column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LineRange {
    /// The line of its first character.
    pub line: usize,
    /// The column of its first character.
    pub column: usize,
    /// The line in which it ends.
    pub end_line: usize,
    /// The column after its last character.
    pub end_column: usize,
}

impl DiagnosticReport {
    /// An entry for each diagnostic of a file. It may panic if they are not diagnostics of this very text.
    pub fn list(file: &str, text: &str, diagnostics: Vec<Diagnostic>) -> Vec<Self> {
        let rope = Rope::from_str(text);
        let position = |offset: usize| {
            let line = rope.byte_to_line(offset);
            (line + 1, rope.byte_to_char(offset) - rope.line_to_char(line) + 1)
        };
        let range = |span: Span| {
            let ((line, column), (end_line, end_column)) = (position(span.start), position(span.end));
            LineRange { line, column, end_line, end_column }
        };
        let related = |label: Label| Related { message: label.text, range: range(label.span) };
        let entry = |diagnostic: Diagnostic| Self {
            file: file.into(),
            code: diagnostic.code,
            severity: diagnostic.severity,
            message: diagnostic.message,
            range: range(diagnostic.span),
            related: diagnostic.related.into_iter().map(related).collect(),
        };
        diagnostics.into_iter().map(entry).collect()
    }
}
