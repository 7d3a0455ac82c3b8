//! Helpers for the features' tests. In a fixture, `¦` marks the cursor, and two mark a selection.

use expect_test::Expect;
use sentential_engine::Budget;
use sentential_engine::syntax::{self, Edit, Span};

use crate::{Code, Diagnostic, Document, Host, Settings};

/// A host whose searches give up soon.
#[derive(Default)]
struct Hasty(Settings);

impl Host for Hasty {
    fn settings(&self) -> &Settings {
        &self.0
    }

    fn budget(&self) -> Budget {
        Budget::steps(5_000_000)
    }
}

struct Fixture {
    text: String,
    selection: Span,
    document: Document,
    host: Hasty,
}

impl Fixture {
    fn new(marked: &str) -> Self {
        let (text, host) = (marked.replace('¦', ""), Hasty::default());
        let mut document = Document::new("fixture", &text);
        document.search_all(&host);
        let cursor = marked.find('¦').unwrap_or(0);
        let end = marked.rfind('¦').filter(|&at| at > cursor).map_or(cursor, |at| at - '¦'.len_utf8());
        Self { text, selection: Span::new(cursor, end), document, host }
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        self.document.diagnostics(&self.host)
    }

    /// The titles and edits of the actions that do not refuse.
    fn actions(&self) -> Vec<(String, Vec<Edit>)> {
        let listed = self.document.actions(&self.diagnostics(), self.selection, |_| true);
        listed
            .into_iter()
            .filter_map(|action| Some((action.title.clone(), action.edits(&self.host.budget()).ok()?)))
            .collect()
    }
}

pub fn found(code: &str, marked: &str) -> Vec<Diagnostic> {
    assert!(Code::named(code).is_some(), "no code is called {code}");
    Fixture::new(marked).diagnostics().into_iter().filter(|diagnostic| diagnostic.code.name() == code).collect()
}

/// Each diagnostic of the code as `line «text» message`, with its related places below.
pub fn diagnostics(code: &str, marked: &str, expected: Expect) {
    let text = marked.replace('¦', "");
    let place =
        |span: Span| format!("{} «{}»", text[..span.start].matches('\n').count() + 1, &text[span.start..span.end]);
    let mut shown = String::new();
    for diagnostic in found(code, marked) {
        shown += &format!("{} {}\n", place(diagnostic.span), diagnostic.message);
        shown.extend(diagnostic.related.iter().map(|label| format!("  {} {}\n", place(label.span), label.text)));
    }
    assert!(!shown.is_empty(), "no `{code}` in\n{text}");
    expected.assert_eq(&shown);
}

#[track_caller]
pub fn none(code: &str, marked: &str) {
    assert_eq!(found(code, marked).first().map(|diagnostic| &diagnostic.message), None);
}

pub fn hover(marked: &str, expected: Expect) {
    let fixture = Fixture::new(marked);
    let markdown = fixture.document.hover(fixture.selection.start, &fixture.host).expect("no hover").markdown;
    expected.assert_eq(&(markdown + "\n"));
}

pub fn offered(marked: &str) -> Vec<String> {
    Fixture::new(marked).actions().into_iter().map(|(title, _)| title).collect()
}

/// The text after the action whose title starts so, with CR made visible.
pub fn apply(title: &str, marked: &str, expected: Expect) {
    let fixture = Fixture::new(marked);
    let action = fixture.actions().into_iter().find(|(offered, _)| offered.starts_with(title));
    let (_, edits) = action.unwrap_or_else(|| panic!("`{title}` is not among {:?}", offered(marked)));
    expected.assert_eq(&syntax::apply(&fixture.text, &edits).replace('\r', "␍"));
}
