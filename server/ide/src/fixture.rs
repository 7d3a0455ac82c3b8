//! Helpers for the features' tests. In a fixture, `¦` marks the cursor, and two mark a selection.

use expect_test::Expect;
use sentential_engine::Budget;
use sentential_engine::syntax::{self, Edit, Reading, Span};

use super::diagnostics::{self as all_kinds, Diagnostic};
use super::{Settings, SlowResults, actions};

struct Fixture {
    text: String,
    cursor: usize,
    selection_end: usize,
    reading: Reading,
    slow: SlowResults,
}

fn budget() -> Budget {
    Budget::steps(5_000_000)
}

impl Fixture {
    fn new(marked: &str) -> Self {
        let text = marked.replace('¦', "");
        let reading = syntax::read(&text, None);
        let slow = SlowResults::compute(
            &reading,
            &Settings::default(),
            &|name| Err(format!("there is no file `{name}`")),
            budget,
        );
        let cursor = marked.find('¦').unwrap_or(0);
        let selection_end = marked.rfind('¦').filter(|&at| at > cursor).map_or(cursor, |at| at - '¦'.len_utf8());
        Self { text, cursor, selection_end, reading, slow }
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        all_kinds::all(&self.reading, &self.slow, &Settings::default())
    }

    /// The titles and edits of the actions that do not refuse.
    fn actions(&self) -> Vec<(String, Vec<Edit>)> {
        let listed =
            actions::at(&self.reading, &self.diagnostics(), Span::new(self.cursor, self.selection_end), |_| true);
        listed
            .into_iter()
            .filter_map(|action| Some((action.title, action.change.edits(&self.reading, &budget()).ok()?)))
            .collect()
    }
}

pub fn found(code: &str, marked: &str) -> Vec<Diagnostic> {
    assert!(super::Code::named(code).is_some(), "no code is called {code}");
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
        shown.extend(diagnostic.related.iter().map(|(span, label)| format!("  {} {label}\n", place(*span))));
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
    let (_, markdown) = super::hover::at(&fixture.reading, &fixture.slow, fixture.cursor, &budget()).expect("no hover");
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
