//! Changes to a file: the fixes of the diagnostics at the cursor, refactorings, and transformations of the whole.
//!
//! An editor lists [`Document::actions`], which is near-linear, and works out the edits of an [`Action`] only when they
//! are wanted, since those may take a budget. A command knows what it wants, and calls [`Document::transform`]. The
//! engine makes the edits; `change` picks its method, and `transformations` says which are worth offering.

mod change;
#[cfg(test)]
mod tests;
pub mod transformations;

use sentential_engine::syntax::{Edit, Reading, Span};
use sentential_engine::{Budget, Refusal, Transformation};

use crate::diagnostics::allow;
use crate::{Diagnostic, Document};
pub use change::Change;

const QUICK_FIX: &str = "quickfix";

/// An entry of the editor's menu of changes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Action<'a> {
    /// What the menu shows.
    pub title: String,
    /// `quickfix`, `refactor.inline`, `refactor.extract` or `refactor.rewrite.NAME`, as LSP has them.
    pub kind: String,
    /// The diagnostics that it fixes, by their place in the list that [`Document::actions`] was given.
    pub fixes: Vec<usize>,
    change: Change,
    document: &'a Document,
}

impl Action<'_> {
    /// Whether its edits may take a search, and so should wait until the user picks it.
    pub fn is_costly(&self) -> bool {
        self.change.is_costly()
    }

    /// The refusals of [`Self::edits`] that take no work to foresee.
    pub fn precheck(&self) -> Result<(), Refusal> {
        self.change.precheck(self.document.reading())
    }

    /// The edits to the document's text.
    pub fn edits(&self, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.change.edits(self.document.reading(), budget)
    }

    /// As [`Document::new_file_extension`]. The one edit then holds the whole of the new file.
    pub fn new_file_extension(&self) -> Option<&'static str> {
        let Change::Transform(transformation) = self.change else { return None };
        self.document.new_file_extension(transformation)
    }
}

/// Actions.
impl Document {
    /// The actions for a selection, given this version's diagnostics. `wants` says which kinds to list.
    pub fn actions(
        &self,
        diagnostics: &[Diagnostic],
        selection: Span,
        wants: impl Fn(&str) -> bool,
    ) -> Vec<Action<'_>> {
        let reading = self.reading();
        let mut actions = if wants(QUICK_FIX) { self.quick_fixes(diagnostics, selection) } else { Vec::new() };
        let mut offer = |title: String, kind: String, change: Change| {
            if wants(&kind) {
                actions.push(Action { title, kind, fixes: Vec::new(), change, document: self });
            }
        };
        if let Reading::Grammar(file) = reading {
            for refactoring in file.refactorings_at(selection) {
                let kind = match refactoring.name() {
                    name @ ("inline" | "extract") => format!("refactor.{name}"),
                    name => format!("refactor.rewrite.{name}"),
                };
                offer(refactoring.title().into(), kind, Change::Refactor(refactoring));
            }
        }
        for transformation in Transformation::all().filter(|&one| transformations::changes_something(reading, one)) {
            let change = match transformation {
                Transformation::ToRegex => Change::AddExpression,
                _ => Change::Transform(transformation),
            };
            let kind = format!("refactor.rewrite.{}", transformation.name());
            offer(transformations::title(reading, transformation).into(), kind, change);
        }
        actions
    }

    /// The remedies come before the fixes that only silence. One that serves several diagnostics is listed once.
    fn quick_fixes(&self, diagnostics: &[Diagnostic], selection: Span) -> Vec<Action<'_>> {
        let here = || diagnostics.iter().enumerate().filter(|(_, diagnostic)| diagnostic.span.touches(selection));
        let remedies = here().map(|(number, diagnostic)| (number, diagnostic.remedy.changes(self.reading())));
        let silencers = here().map(|(number, diagnostic)| (number, allow::fixes(self.reading(), diagnostic)));
        let mut actions: Vec<Action> = Vec::new();
        for (number, changes) in remedies.chain(silencers) {
            for (title, change) in changes {
                let same = |known: &&mut Action| match (&known.change, &change) {
                    (Change::Edits(old), Change::Edits(new)) => old == new,
                    _ => known.title == title,
                };
                match actions.iter_mut().find(same) {
                    Some(known) => known.fixes.push(number),
                    None => actions.push(Action {
                        title,
                        kind: QUICK_FIX.into(),
                        fixes: vec![number],
                        change,
                        document: self,
                    }),
                }
            }
        }
        actions
    }
}
