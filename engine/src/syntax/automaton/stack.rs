//! The stack of a pushdown automaton's file, apart from how a dialect spells it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automaton::{Acceptance, StackSymbol};
use crate::interning::Names;
use crate::syntax::{Lexeme, Span, chars};

/// What a pushdown automaton's file says beyond its states and labels.
#[derive(Debug, Default)]
pub(crate) struct StackParts {
    pub symbols: Names,
    /// What is popped and what is pushed. A line has a number in this table; 0 leaves the stack alone.
    pub operations: IndexSet<[Vec<StackSymbol>; 2], FxBuildHasher>,
    pub initial: Vec<StackSymbol>,
    pub acceptance: Acceptance,
    /// The arrow of the first move that is written as tuples.
    pub arrow: Option<String>,
    pub lexemes: Vec<(Span, Lexeme)>,
    /// Whether `$` is pinned to mean ε.
    pub dollar_is_empty: bool,
}

impl StackParts {
    pub fn describe(&self) -> String {
        let acceptance = match self.acceptance {
            Acceptance::Both => "final state and empty stack".into(),
            one => one.name().replace('-', " "),
        };
        let initial: Vec<&str> = self.initial.iter().map(|symbol| self.symbols.name(symbol.index())).collect();
        let initial = if initial.is_empty() {
            "empty".into()
        } else {
            format!("as `{}`", chars::excerpt(&initial.join(" "), 40))
        };
        format!("pushdown; it accepts by {acceptance}, and the stack starts {initial}")
    }
}
