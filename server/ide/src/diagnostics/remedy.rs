//! From a diagnostic to its fixes.

use sentential_engine::Transformation;
use sentential_engine::automaton::State;
use sentential_engine::grammar::{Nonterminal, Repair};
use sentential_engine::syntax::{Edit, Fix, Reading};

use super::{Speller, ambiguous, equivalent_states, undefined, useless};
use crate::actions::{Change, transformations};

/// What could fix a diagnostic. It is cheap to keep, and becomes edits only at the cursor.
#[derive(Clone, Debug, Default)]
pub enum Remedy {
    #[default]
    None,
    Fixes(Vec<Fix>),
    /// One edit, with its title.
    Edit(String, Edit),
    Transform(Transformation),
    Define(Nonterminal),
    /// For a nonterminal that takes part in no word.
    Useless,
    Repairs(Vec<Repair>),
    /// The states that are equivalent to this one.
    Merge(State),
}

impl Remedy {
    /// Each fix's title and change.
    pub fn changes(&self, reading: &Reading) -> Vec<(String, Change)> {
        match (self, reading) {
            (Remedy::Fixes(fixes), _) => {
                fixes.iter().map(|fix| (fix.title.clone(), Change::Edits(fix.edits.clone()))).collect()
            }
            (Remedy::Edit(title, edit), _) => vec![(title.clone(), Change::Edits(vec![edit.clone()]))],
            (&Remedy::Transform(transformation), _) if !transformations::changes_something(reading, transformation) => {
                Vec::new()
            }
            (&Remedy::Transform(transformation), _) => {
                vec![(transformations::title(reading, transformation).into(), Change::Transform(transformation))]
            }
            (&Remedy::Define(nonterminal), Reading::Grammar(file)) => undefined::fixes(file, nonterminal),
            (Remedy::Useless, Reading::Grammar(file)) => useless::fixes(reading, file),
            (Remedy::Repairs(repairs), Reading::Grammar(file)) => repairs
                .iter()
                .map(|&repair| (ambiguous::repair_title(Speller { file }, repair), Change::Repair(repair)))
                .collect(),
            (&Remedy::Merge(first), Reading::Automaton(file)) => equivalent_states::fix(file.automaton(), first)
                .map(|(title, group)| (title, Change::Merge(group)))
                .into_iter()
                .collect(),
            (Remedy::None | Remedy::Define(_) | Remedy::Useless | Remedy::Repairs(_) | Remedy::Merge(_), _) => {
                Vec::new()
            }
        }
    }
}
