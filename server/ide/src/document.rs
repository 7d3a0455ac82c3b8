//! A text that has been read. Each feature adds its own methods, in its own folder.

use std::sync::Arc;

use sentential_engine::syntax::{self, FileKind, Problem, Reading, Span};

use crate::slow::SlowResults;

/// One version of a file, with what the searches have found in it so far. A clone is cheap.
#[derive(Clone, Debug)]
pub struct Document {
    name: Arc<str>,
    pub(crate) kind: Option<FileKind>,
    reading: Arc<Reading>,
    pub(crate) slow: Arc<SlowResults>,
}

/// A few words about a place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place. It is empty if the words stand between two characters.
    pub span: Span,
    /// Plain text, in which backticks mark code.
    pub text: String,
}

impl Label {
    pub(crate) fn at(offset: usize, text: String) -> Self {
        Self { span: Span::new(offset, offset), text }
    }
}

impl Document {
    /// Reads a text, which never fails. Messages call it `name`. Without a `kind`, the content decides that.
    pub fn new(name: &str, text: &str, kind: Option<FileKind>) -> Self {
        Self { name: name.into(), kind, reading: Arc::new(syntax::read(text, kind)), slow: Arc::default() }
    }

    /// Stands for a file that is longer than [`syntax::MAX_TEXT_LENGTH`], so that it need not be loaded.
    pub fn too_large(name: &str) -> Self {
        let reading = Arc::new(Reading::Nothing(vec![Problem::too_large()]));
        Self { name: name.into(), kind: None, reading, slow: Arc::default() }
    }

    /// The next version, given its whole text. This is quicker than [`Self::new`] after a small edit.
    ///
    /// What the searches found is kept as far as it still holds, so that it does not flicker until they run again.
    #[must_use]
    pub fn edited(&self, text: &str) -> Self {
        let reading = Arc::new(syntax::reread(&self.reading, text, self.kind));
        let slow = Arc::new(self.slow.carried(&self.reading, &reading));
        Self { reading, slow, ..self.clone() }
    }

    /// The same document under another name.
    #[must_use]
    pub fn with_name(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The engine's model of the text.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }
}

#[cfg(test)]
mod tests {
    use crate::{Code, Document, Settings};

    #[test]
    fn an_edit_keeps_the_witnesses_that_still_hold_but_no_verdict() {
        let host = Settings::default();
        let is_ambiguous =
            |document: &Document| document.diagnostics(&host).iter().any(|found| found.code == Code::Ambiguous);
        let mut document = Document::new("sums", "E -> E + E | a", None);
        assert!(!is_ambiguous(&document));
        document.search_all(&host);
        assert_eq!(document.verdict(), Some("ambiguous"));

        let longer = document.edited("E -> b | E + E | a");
        assert!(is_ambiguous(&longer));
        assert_eq!(longer.verdict(), None);
        assert!(!is_ambiguous(&document.edited("E -> E + a | a")));
    }
}
