//! The facts about a file, in `grammar` and `automata` by its kind.
//!
//! What may fail or search is found when the report is made. The text and the JSON show different things, and each
//! works out the rest for itself.

mod automata;
mod grammar;

use sentential_engine::syntax::{AutomatonFile, Dialect, Reading, UnrestrictedFile};
use serde::{Serialize, Serializer};

use crate::declined::{Declined, Reason};
use crate::{Document, Host};
use automata::PushdownFacts;
use grammar::GrammarFacts;

/// The answer of `sentential analyze`.
#[derive(Debug)]
pub struct FactsReport<'a> {
    facts: Facts<'a>,
    dialect: Dialect,
    syntax_errors: usize,
}

#[derive(Debug)]
enum Facts<'a> {
    Grammar(GrammarFacts<'a>),
    Automaton(&'a AutomatonFile),
    Pushdown(PushdownFacts<'a>),
    Unrestricted(&'a UnrestrictedFile),
}

/// Facts.
impl Document {
    /// The facts about the rules or moves that could be read.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn facts(&self, host: &dyn Host) -> Result<FactsReport<'_>, Declined> {
        let facts = match self.reading() {
            Reading::Grammar(file) => Facts::Grammar(GrammarFacts::of(file, host)?),
            Reading::Automaton(file) => Facts::Automaton(file),
            Reading::Pushdown(file) => Facts::Pushdown(PushdownFacts::of(file, host)),
            Reading::Unrestricted(file) => Facts::Unrestricted(file),
            Reading::Nothing(_) => return Err(Reason::HasErrors.into()),
            _ => return Err(Reason::HasErrors.into()),
        };
        let dialect = self.reading().dialect().ok_or(Reason::HasErrors)?;
        let syntax_errors = self.reading().problems().iter().filter(|problem| problem.is_error()).count();
        Ok(FactsReport { facts, dialect, syntax_errors })
    }
}

impl FactsReport<'_> {
    /// The facts for people, in characters of a fixed width.
    pub fn text(&self) -> String {
        match &self.facts {
            Facts::Grammar(facts) => facts.text(),
            Facts::Automaton(file) => automata::finite_text(file),
            Facts::Pushdown(facts) => facts.text(),
            Facts::Unrestricted(file) => {
                format!("A grammar of type {}, which is not context-free.\n", file.grammar().chomsky_type())
            }
        }
    }
}

const OVER_BUDGET: &str = "unknown: over budget";

/// Names and values in two columns.
fn summary(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    rows.iter()
        .map(|(name, value)| format!("{name:width$}  {}\n", if value.is_empty() { "none" } else { value }))
        .collect()
}

#[derive(Serialize)]
struct Json<'a> {
    kind: &'static str,
    dialect: &'static str,
    #[serde(flatten)]
    details: Details<'a>,
    syntax_errors: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Details<'a> {
    Grammar(grammar::Json<'a>),
    Automaton(automata::Json<'a>),
    Unrestricted { chomsky_type: u8 },
}

impl Serialize for FactsReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (kind, details) = match &self.facts {
            Facts::Grammar(facts) => ("grammar", Details::Grammar(facts.json())),
            Facts::Automaton(file) => ("automaton", Details::Automaton(automata::finite_json(file))),
            Facts::Pushdown(facts) => ("pda", Details::Automaton(facts.json())),
            Facts::Unrestricted(file) => {
                ("unrestricted-grammar", Details::Unrestricted { chomsky_type: file.grammar().chomsky_type() })
            }
        };
        Json { kind, dialect: self.dialect.name(), details, syntax_errors: self.syntax_errors }.serialize(serializer)
    }
}
