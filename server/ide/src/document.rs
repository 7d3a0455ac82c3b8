//! A text that has been read. Each feature adds its own methods, in its own folder.

use std::sync::Arc;

use sentential_engine::syntax::{self, Options, Problem, Reading, Span, UnknownStart};

use crate::slow::SlowResults;

/// One version of a file, with what the searches have found in it so far. A clone is cheap.
#[derive(Clone, Debug)]
pub struct Document {
    name: Arc<str>,
    pub(crate) options: Options,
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
    /// Reads a text, which never fails. Messages call it `name`, whose extension also says how to read it.
    pub fn new(name: &str, text: &str) -> Self {
        let options = Options::for_file_name(name);
        Self::of(name, read_leniently(None, text, &options), options)
    }

    /// Reads a text as the options say, whatever its name.
    pub fn with_options(name: &str, text: &str, options: Options) -> Result<Self, UnknownStart> {
        Ok(Self::of(name, syntax::read_with(None, text, &options)?, options))
    }

    /// Stands for a file that is longer than [`syntax::MAX_TEXT_LENGTH`], so that it need not be loaded.
    pub fn too_large(name: &str) -> Self {
        Self::of(name, Reading::Nothing(vec![Problem::too_large()]), Options::for_file_name(name))
    }

    fn of(name: &str, reading: Reading, options: Options) -> Self {
        Self { name: name.into(), options, reading: Arc::new(reading), slow: Arc::default() }
    }

    /// The next version, given its whole text. After a small edit this is quicker than reading anew.
    ///
    /// What the searches found is kept as far as it still holds, so that it does not flicker until they run again. The
    /// options stay; while the rule that they name as the start is missing, the file's own start symbol stands in.
    #[must_use]
    pub fn edited(&self, text: &str) -> Self {
        let reading = Arc::new(read_leniently(Some(&self.reading), text, &self.options));
        let slow = Arc::new(self.slow.carried(&self.reading, &reading));
        Self { reading, slow, ..self.clone() }
    }

    /// The document in which to parse this text, so that the trees show its own characters in place of their classes.
    #[must_use]
    pub fn for_text(&self, text: &str) -> Self {
        let finer = if let Reading::Grammar(file) = self.reading() { file.for_text(text) } else { None };
        finer.map_or_else(
            || self.clone(),
            |file| Self::of(&self.name, Reading::Grammar(Box::new(file)), self.options.clone()),
        )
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

/// With the file's own start symbol, if it lacks the one in the options.
fn read_leniently(earlier: Option<&Reading>, text: &str, options: &Options) -> Reading {
    syntax::read_with(earlier, text, options).unwrap_or_else(|_| {
        let mut without_start = options.clone();
        without_start.start = None;
        read_leniently(earlier, text, &without_start)
    })
}

#[cfg(test)]
mod tests {
    use sentential_engine::syntax::Options;

    use crate::{Code, Document, Settings};

    #[test]
    fn the_start_rule_holds_for_later_versions_that_have_it() {
        let words = |document: &Document| document.words(1, &Settings::default()).unwrap().text();
        let mut options = Options::default();
        options.start = Some("B".into());
        assert!(Document::with_options("g", "S -> a", options.clone()).is_err());
        let without = Document::with_options("g", "S -> a\nB -> b", options).unwrap().edited("S -> a");
        assert_eq!(words(&without), "a\n");
        assert_eq!(words(&without.edited("S -> a\nB -> c")), "c\n");
    }

    #[test]
    fn an_edit_keeps_the_witnesses_that_still_hold_but_no_verdict() {
        let host = Settings::default();
        let is_ambiguous =
            |document: &Document| document.diagnostics(&host).iter().any(|found| found.code == Code::Ambiguous);
        let mut document = Document::new("sums", "E -> E + E | a");
        assert!(!is_ambiguous(&document));
        document.search_all(&host);
        assert_eq!(document.verdict(), Some("ambiguous"));

        let longer = document.edited("E -> b | E + E | a");
        assert!(is_ambiguous(&longer));
        assert_eq!(longer.verdict(), None);
        assert!(!is_ambiguous(&document.edited("E -> E + a | a")));
    }
}
