//! Code actions: the fixes of the diagnostics at the cursor, and the transformations of the whole file.

use sentential_engine::grammar::Repair;
use sentential_engine::syntax::{Edit, Reading, Span};
use sentential_engine::{Budget, Refusal, Transformation};

use super::diagnostics::Diagnostic;

/// What an action does. All but `Edits` is worked out only when it is asked for.
#[derive(Clone, Debug)]
pub enum Change {
    Edits(Vec<Edit>),
    Transform(Transformation),
    Repair(Repair),
}

#[derive(Clone, Debug)]
pub struct Action {
    pub title: String,
    /// `quickfix` or `refactor.rewrite.NAME`
    pub kind: String,
    pub change: Change,
    /// The diagnostics that it fixes, by their place in the list given to `at`.
    pub fixes: Vec<usize>,
}

/// The actions for a selection. `wants` says which kinds the client asked for.
pub fn at(reading: &Reading, diagnostics: &[Diagnostic], selection: Span, wants: impl Fn(&str) -> bool) -> Vec<Action> {
    let mut actions: Vec<Action> = Vec::new();
    let here = diagnostics
        .iter()
        .enumerate()
        .filter(|(_, diagnostic)| diagnostic.span.touches(selection) && wants("quickfix"));
    for (number, diagnostic) in here {
        for (title, change) in diagnostic.remedy.changes(reading) {
            let same = |known: &&mut Action| match (&known.change, &change) {
                (Change::Edits(old), Change::Edits(new)) => old == new,
                _ => known.title == title,
            };
            match actions.iter_mut().find(same) {
                Some(known) => known.fixes.push(number),
                None => actions.push(Action { title, kind: "quickfix".into(), change, fixes: vec![number] }),
            }
        }
    }
    for transformation in Transformation::all().filter(|&transformation| changes_something(reading, transformation)) {
        let kind = format!("refactor.rewrite.{}", transformation.name());
        let is_a_fix =
            actions.iter().any(|fix| matches!(fix.change, Change::Transform(same) if same == transformation));
        if wants(&kind) && !is_a_fix {
            let title = title(reading, transformation).into();
            actions.push(Action { title, kind, change: Change::Transform(transformation), fixes: Vec::new() });
        }
    }
    actions
}

pub fn title(reading: &Reading, transformation: Transformation) -> &'static str {
    match (reading, transformation) {
        (Reading::Automaton(_), Transformation::RemoveUseless) => "Remove useless states",
        _ => transformation.title(),
    }
}

fn changes_something(reading: &Reading, transformation: Transformation) -> bool {
    match reading {
        Reading::Grammar(file) => file.grammar().is_changed_by(transformation),
        Reading::Automaton(file) => {
            let automaton = file.automaton();
            transformation == Transformation::RemoveUseless
                && automaton.states().any(|state| !automaton.is_productive(state) || !automaton.is_reachable(state))
        }
        _ => false,
    }
}

impl Change {
    /// The refusals that take no work to foresee.
    pub fn precheck(&self, reading: &Reading) -> Result<(), Refusal> {
        match (self, reading) {
            (Change::Transform(transformation), Reading::Grammar(file)) => file.can_transform(*transformation),
            (Change::Repair(_), Reading::Grammar(file)) if file.has_errors() => Err(Refusal::SyntaxErrors),
            (Change::Transform(_), Reading::Automaton(file)) if file.has_errors() => Err(Refusal::SyntaxErrors),
            _ => Ok(()),
        }
    }

    pub fn edits(&self, reading: &Reading, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        match (self, reading) {
            (Change::Edits(edits), _) => Ok(edits.clone()),
            (Change::Transform(transformation), Reading::Grammar(file)) => file.transform(*transformation, budget),
            (Change::Transform(transformation), Reading::Automaton(file)) => file.transform(*transformation, budget),
            (Change::Repair(repair), Reading::Grammar(file)) => file.repair(*repair),
            _ => Err(Refusal::SyntaxErrors),
        }
    }
}
