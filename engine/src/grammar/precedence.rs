//! What a yacc file declares beyond its productions, and an LR parser obeys.

use rustc_hash::FxHashMap;

use super::{Grammar, Production, Terminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: using the operator twice in a row is a syntax error.
    Forbidden,
    /// `%precedence`: a tie stays a conflict.
    Undeclared,
}

/// A higher level binds more tightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    pub terminals: FxHashMap<Terminal, Precedence>,
    /// `%prec`; naming a token that has no precedence takes the production's away.
    pub overrides: FxHashMap<Production, Option<Precedence>>,
    /// Where mid-rule actions stand. They derive nothing, but a parser must reduce there.
    pub markers: FxHashMap<Production, Vec<u32>>,
}

impl Grammar {
    /// Its `%prec`, or else that of its last terminal.
    pub(crate) fn precedence_of(&self, production: Production) -> Option<Precedence> {
        self.declarations.overrides.get(&production).copied().unwrap_or_else(|| {
            let last = self.body(production).iter().rev().find_map(|symbol| symbol.terminal())?;
            self.declarations.terminals.get(&last).copied()
        })
    }
}
