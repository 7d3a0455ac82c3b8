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
    ///
    /// Remedies come first, then refactorings and transformations, and last the fixes that only silence. None is listed
    /// twice, so a transformation that is a remedy here is listed only as that.
    pub fn actions(
        &self,
        diagnostics: &[Diagnostic],
        selection: Span,
        wants: impl Fn(&str) -> bool,
    ) -> Vec<Action<'_>> {
        let (reading, mut menu) = (self.reading(), Menu { document: self, actions: Vec::new() });
        let mut here: Vec<(usize, &Diagnostic)> = Vec::new();
        if wants(QUICK_FIX) {
            here.extend(diagnostics.iter().enumerate().filter(|(_, diagnostic)| diagnostic.span.touches(selection)));
            here.sort_by_key(|(_, diagnostic)| diagnostic.severity);
        }
        for &(number, diagnostic) in &here {
            menu.add_fixes(number, diagnostic.remedy.changes(reading));
        }
        // A remedy that will be refused is not the useful one.
        menu.actions.sort_by_cached_key(|action| action.precheck().is_err());
        for (title, kind, change) in rewritings(reading, selection, self.slow.is_regular() == Some(true)) {
            if wants(&kind) {
                menu.add(title, kind, change, None);
            }
        }
        for &(number, diagnostic) in &here {
            menu.add_fixes(number, allow::fixes(reading, diagnostic));
        }
        menu.actions
    }
}

/// The title, kind and change of each refactoring at the selection, and of each transformation that changes something.
fn rewritings(reading: &Reading, selection: Span, is_regular: bool) -> Vec<(String, String, Change)> {
    let mut found = Vec::new();
    if let Reading::Grammar(file) = reading {
        for refactoring in file.refactorings_at(selection) {
            let kind = match refactoring.name() {
                name @ ("inline" | "extract") => format!("refactor.{name}"),
                name => format!("refactor.rewrite.{name}"),
            };
            found.push((refactoring.title().into(), kind, Change::Refactor(refactoring)));
        }
    }
    let applies =
        |one| transformations::changes_something(reading, one) || is_regular && transformations::needs_regularity(one);
    for transformation in Transformation::all().filter(|&one| applies(one)) {
        let change = match transformation {
            Transformation::ToRegex => Change::AddExpression,
            _ => Change::Transform(transformation),
        };
        let kind = format!("refactor.rewrite.{}", transformation.name());
        found.push((transformations::title(reading, transformation).into(), kind, change));
    }
    found
}

/// Actions of which no two have one title, or the same edits in hand.
struct Menu<'a> {
    document: &'a Document,
    actions: Vec<Action<'a>>,
}

impl Menu<'_> {
    fn add_fixes(&mut self, diagnostic: usize, changes: Vec<(String, Change)>) {
        for (title, change) in changes {
            self.add(title, QUICK_FIX.into(), change, Some(diagnostic));
        }
    }

    fn add(&mut self, title: String, kind: String, change: Change, fixes: Option<usize>) {
        let is_same = |known: &&mut Action| match (&known.change, &change) {
            (Change::Edits(old), Change::Edits(new)) => old == new,
            _ => known.title == title,
        };
        if let Some(known) = self.actions.iter_mut().find(is_same) {
            known.fixes.extend(fixes);
        } else if self.actions.iter().all(|known| known.title != title) {
            self.actions.push(Action { title, kind, fixes: Vec::from_iter(fixes), change, document: self.document });
        }
    }
}
