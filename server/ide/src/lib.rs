//! What Sentential tells and offers its users, on byte offsets. Nothing here knows the protocol or the terminal.

pub mod actions;
pub mod annotations;
pub mod classes;
mod code;
pub mod colours;
pub mod comparison;
pub mod completion;
pub mod derivations;
pub mod diagnostics;
pub mod hover;
mod markdown;
pub mod membership;
pub mod names;
pub mod runs;
mod settings;
mod slow;
pub mod trees;
pub mod views;
pub mod wording;

#[cfg(test)]
mod fixture;

use sentential_engine::Refusal;
use sentential_engine::grammar::Nonterminal;
use sentential_engine::syntax::{AutomatonFile, Directive, Edit, FileKind, GrammarFile, Reading};

pub use code::{Code, Severity};
pub use settings::Settings;
pub use slow::{SlowResults, Stage, verdict_name};

/// What a file's name says about it.
pub fn kind_of_name(name: &str) -> Option<FileKind> {
    match &*name.rsplit_once('.')?.1.to_ascii_lowercase() {
        "cfg" | "y" | "yy" => Some(FileKind::Grammar),
        "aut" => Some(FileKind::Automaton),
        _ => None,
    }
}

/// Whether part of the file could not be read.
pub fn has_errors(reading: &Reading) -> bool {
    reading.problems().iter().any(|problem| problem.is_error())
}

/// The file of a finite automaton, or that of a pushdown automaton as far as its states go.
pub fn states_of(reading: &Reading) -> Option<&AutomatonFile> {
    match reading {
        Reading::Automaton(file) => Some(file),
        Reading::Pushdown(file) => Some(file.states()),
        _ => None,
    }
}

/// The nonterminals that the user wrote, without the helpers that stand for EBNF expressions.
pub fn own_nonterminals(file: &GrammarFile) -> impl Iterator<Item = Nonterminal> + Clone {
    file.grammar().nonterminals().filter(|&head| file.expression(head).is_none())
}

/// The user's own nonterminals that have a rule.
fn defined_nonterminals(file: &GrammarFile) -> impl Iterator<Item = Nonterminal> + Clone {
    own_nonterminals(file).filter(|&head| !file.grammar().rule(head).is_empty())
}

/// The names that a directive lists, with spaces or commas between them.
fn listed_names(directive: &Directive) -> impl Iterator<Item = &str> {
    directive.argument.split(|c: char| c.is_whitespace() || c == ',').filter(|name| !name.is_empty())
}

/// The edits that format a file. A grammar that is not context-free is left as it is.
pub fn format(reading: &Reading) -> Result<Vec<Edit>, Refusal> {
    match reading {
        Reading::Grammar(file) => file.format(),
        other => states_of(other).map_or(Ok(Vec::new()), AutomatonFile::format),
    }
}
