//! The results that are new files: conversions and combinations.

use super::automaton::grail;
use super::grammar::export;
use crate::language::{Description, Language, Operation};
use crate::{Budget, Refusal, Transformation};

/// Whether the transformation's result is another kind of description, and so belongs in another file.
pub fn changes_kind(language: Language, transformation: Transformation) -> bool {
    use Transformation::*;
    match transformation {
        ToGrammar | StronglyRightLinear | LeftLinear => !matches!(language, Language::Grammar(_)),
        ToAutomaton => !matches!(language, Language::Automaton(_)),
        ToPda => !matches!(language, Language::Pushdown(_)),
        ToRegex => !matches!(language, Language::Regex(_)),
        RemoveUseless | RemoveEpsilon | RemoveUnit | Cnf | Gnf | RemoveLeftRecursion | LeftFactor | ExpandEbnf
        | Reverse | Star | Map | ToNltk | ToYacc | ToAntlr | Determinize | Minimize | Complete | Complement
        | ToEmptyStack | ToFinalState => false,
    }
}

/// The text of a new file with the result of a conversion. An expression also takes the transformations of automata.
///
/// A resulting expression is one line, with its slashes.
pub fn convert(language: Language, transformation: Transformation, budget: &Budget) -> Result<String, Refusal> {
    print(&language.converted(transformation, budget)?)
}

/// The text of a new file for two or more languages, combined from left to right.
pub fn combine(operands: &[Language], operation: Operation, budget: &Budget) -> Result<String, Refusal> {
    print(&Language::fold(operands, operation, budget)?)
}

fn print(description: &Description) -> Result<String, Refusal> {
    match description {
        Description::Grammar(grammar) => export::plain(grammar),
        Description::Automaton(automaton) => grail::print::automaton(automaton),
        Description::Pushdown(pda) => grail::print::pushdown(pda),
        Description::Regex(regex) => Ok(format!("/{regex}/\n")),
    }
}
