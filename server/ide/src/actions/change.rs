//! What an action does, and the edits that it comes to.

use sentential_engine::automaton::State;
use sentential_engine::grammar::Repair;
use sentential_engine::syntax::{Edit, Reading, Refactoring};
use sentential_engine::{Budget, Refusal, Transformation};

use crate::reading::{has_errors, states_of};

/// What an action does. All but `Edits` is worked out only when it is asked for.
#[derive(Clone, Debug)]
pub enum Change {
    Edits(Vec<Edit>),
    Transform(Transformation),
    Repair(Repair),
    Refactor(Refactoring),
    Merge(Vec<State>),
    /// An expression is no file, so in an editor it becomes an `@equals` directive.
    AddExpression,
}

impl Change {
    /// Whether its edits may take a search.
    pub fn is_costly(&self) -> bool {
        match self {
            Self::Transform(_) | Self::AddExpression | Self::Merge(_) => true,
            Self::Edits(_) | Self::Repair(_) | Self::Refactor(_) => false,
        }
    }

    /// The refusals that take no work to foresee.
    pub fn precheck(&self, reading: &Reading) -> Result<(), Refusal> {
        match (self, reading) {
            (Change::Transform(transformation), Reading::Grammar(file)) => file.can_transform(*transformation),
            (Change::Edits(_), _) => Ok(()),
            _ if has_errors(reading) => Err(Refusal::SyntaxErrors),
            _ => Ok(()),
        }
    }

    pub fn edits(&self, reading: &Reading, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        match (self, reading) {
            (Change::Edits(edits), _) => Ok(edits.clone()),
            (Change::Transform(transformation), Reading::Grammar(file)) => file.transform(*transformation, budget),
            (Change::Transform(transformation), Reading::Automaton(file)) => file.transform(*transformation, budget),
            (Change::Transform(transformation), Reading::Pushdown(file)) => file.transform(*transformation, budget),
            (Change::Merge(states), Reading::Automaton(file)) => file.merge(states),
            (Change::AddExpression, _) => self.precheck(reading).and_then(|()| expression_directive(reading, budget)),
            (Change::Repair(repair), Reading::Grammar(file)) => file.repair(*repair),
            (Change::Refactor(refactoring), Reading::Grammar(file)) => file.refactor(refactoring),
            (_, Reading::Unrestricted(_)) => Err(Refusal::NotApplicable("the grammar is not context-free".into())),
            _ => Err(Refusal::SyntaxErrors),
        }
    }
}

fn expression_directive(reading: &Reading, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
    let expression = reading.language().ok_or(Refusal::SyntaxErrors)?.to_regex(budget)?;
    let directive = format!("@equals /{expression}/");
    if reading.directives().iter().any(|known| format!("@{} {}", known.name, known.argument) == directive) {
        return Err(Refusal::NotApplicable("the file has that directive already".into()));
    }
    let edit = match reading {
        // In a block comment, the `*/` that ends many expressions would end the comment.
        Reading::Grammar(file) => Some(file.directive_above(0, &directive))
            .filter(|edit| !edit.text.starts_with(['/', '(']) || edit.text.starts_with("//")),
        other => states_of(other).and_then(|file| file.directive_above(0, &directive)),
    };
    edit.map(|edit| vec![edit])
        .ok_or_else(|| Refusal::NotApplicable("the file has no line comment to put it in".into()))
}
